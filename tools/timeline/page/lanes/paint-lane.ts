import { isCounter, type TrackName } from '../../tracks/track.js';
import { durationText, leafName, listColour, toneOf } from '../looks.js';
import { textWidth } from '../text-width.js';
import type { Track } from '../track.js';
import type { Lane } from './layout.js';
import type { Pen } from './pen.js';
import { GUTTER, type Scale } from './scale.js';

type Painter = (pen: Pen, scale: Scale, lane: Lane, track: Track) => void;

/** The first of some wordings that fits a bar. It stays in view while the bar's start does not. */
function label(
  pen: Pen,
  { top, height }: Lane,
  left: number,
  right: number,
  wordings: string[],
  colour = 'ink',
): void {
  const room = right - Math.max(left, GUTTER) - 8;
  if (room < 6) return;
  const text = wordings.find((wording) => textWidth(wording) <= room) ?? wordings.at(-1) ?? '';
  pen.text(text, Math.max(left, GUTTER) + 5, top + height / 2 - 1, { room, colour });
}

const states: Painter = (pen, scale, lane, track) =>
  scale.walk(track.at, (change, left, right, isCrowd) => {
    const [y, height, state] = [lane.top + 2, lane.height - 6, track.value(change)];
    if (isCrowd) return pen.box('rule', left, y, right - left, height);
    const tone = toneOf(state);
    const colour = { rest: 'panel', busy: 'busy-wash', live: 'live-wash', undoing: 'warn-wash' }[tone];
    pen.box(colour, left, y, right - left, height);
    if (tone === 'undoing') pen.hatch('warn', left, y, right - left, height);
    pen.box(tone === 'undoing' ? 'warn' : 'rule', left, y, 1, height);
    // An error's sign stands on the change that it brings about, or on the reply just after.
    const at = track.at[change] ?? 0;
    const signed = [at + 1, at].find((position) => scale.run.severity(position) === 'error');
    const start = signed !== undefined && scale.xOf(signed) < left + 16 ? scale.xOf(signed) + 6 : left;
    label(pen, lane, start, right, [state, leafName(state)], tone === 'rest' ? 'muted' : 'ink');
  });

const lists: Painter = (pen, scale, lane, track) =>
  scale.walk(track.at, (change, left, right, isCrowd) => {
    const [y, height, list] = [lane.top + 3, lane.height - 6, track.value(change)];
    if (isCrowd) return pen.box('rule', left, y, right - left, height);
    if (list === '') return;
    pen.box(listColour(list), left, y, Math.max(right - left, 2), height);
    pen.box('ink', left, y, 1, height, 0.55);
    label(pen, lane, left, right, [`list ${list}`, list]);
  });

/** Drawn as a logic analyser would. */
const signal: Painter = (pen, scale, lane, track) =>
  scale.walk(track.at, (change, left, right, isCrowd) => {
    const [high, height] = [lane.top + 4, lane.height - 8];
    if (change === 0) pen.box('ink', GUTTER, high + height - 1, Math.max(left - GUTTER, 0), 1);
    if (isCrowd) return pen.box('rule', left, high, right - left, height);
    if (!track.value(change)) return pen.box('ink', left, high + height - 1, right - left, 1);
    pen.box('busy-wash', left, high, right - left, height);
    pen.box('ink', left, high, right - left, 1);
    for (const x of [left, right]) pen.box('ink', x, high, 1, height);
    const middle = (Math.max(left, GUTTER) + Math.min(right, scale.width)) / 2;
    if (right - left > 30) pen.text('set', middle, high + height / 2, { align: 'center' });
  });

const peaks = new WeakMap<Track, number>();

const counter: Painter = (pen, scale, lane, track) => {
  if (!peaks.has(track))
    peaks.set(
      track,
      Array.from(track.at).reduce((most, _, change) => Math.max(most, Number(track.value(change))), 1),
    );
  scale.walk(track.at, (change, left, right) => {
    const count = track.value(change);
    const height = Math.round((Number(count) / (peaks.get(track) ?? 1)) * (lane.height - 5));
    const y = lane.top + lane.height - 2 - height;
    pen.box(
      count === '0' ? 'warn' : 'rule',
      left,
      y,
      right - left,
      Math.max(height, 1),
      count === '0' ? 1 : 0.22,
    );
    label(pen, lane, left, right, [count], count === '0' ? 'warn' : 'muted');
  });
};

const commits: Painter = (pen, scale, lane, track) =>
  scale.walk(track.at, (change, left, right) => {
    const [list, y] = [track.value(change), lane.top + lane.height / 2 - 1];
    if (right - left < 9 && left - scale.xOf(track.at[change - 1] ?? -1) < 9)
      return pen.box('rule', left, y - 5, 2, 10);
    const diamond = `M${left} ${y - 6}l6 6l-6 6l-6 -6Z`;
    pen.fill(listColour(list), diamond);
    pen.stroke('ink', diamond);
    // A commit just before a frame end is the one to look at, so no line may cross its name.
    const frames = scale.run.track(lane.actor, 'frame end');
    const frameEnd = frames?.at[frames.changeAt(track.at[change] ?? 0) + 1];
    const roomAfter = Math.min(right, frameEnd === undefined ? Infinity : scale.xOf(frameEnd)) - left;
    const roomBefore = left - scale.xOf(track.at[change - 1] ?? -1);
    if (roomAfter < 45 && roomBefore > 95) pen.text(`list ${list}`, left - 10, y, { align: 'right' });
    else if (left >= GUTTER) label(pen, lane, left + 5, right - 4, [`list ${list}`, list]);
  });

/** Each mark ends the frame or field to its left. Only a bottom field tells that its neighbours are top fields. */
const frameEnds: Painter = (pen, scale, lane, track) => {
  const isBottom = (change: number): boolean => track.value(change) === 'bottom';
  scale.walk(track.at, (change, left, right) => {
    const [y, next] = [lane.top + 6, change + 1];
    if (right - left < 11 && left - scale.xOf(track.at[change - 1] ?? -1) < 11)
      return pen.box('rule', left, y, 2, 10);
    const triangle = `M${Math.round(left) - 5} ${y}h11l-5.5 11Z`;
    pen.fill(isBottom(change) ? 'paper' : 'ink', triangle);
    pen.stroke('ink', triangle);
    if (next >= track.length || right - left < 26) return;
    const field = isBottom(next) ? 'bottom' : isBottom(change) || isBottom(next + 1) ? 'top' : undefined;
    const length = durationText(
      scale.run.timeNs(track.at[next] ?? 0) - scale.run.timeNs(track.at[change] ?? 0),
    );
    const wordings = field ? [`${field} field`, field, field.charAt(0).toUpperCase()] : [length];
    const text = wordings.find((wording) => textWidth(wording) < right - left - 16);
    if (text) pen.text(text, (left + right) / 2, y + 5, { colour: 'muted', align: 'center' });
  });
};

const PAINTERS: Partial<Record<TrackName, Painter>> = {
  state: states,
  UPDHDR: signal,
  commit: commits,
  'frame end': frameEnds,
};

export function paintLane(pen: Pen, scale: Scale, lane: Lane): void {
  const painter = PAINTERS[lane.name] ?? (isCounter(lane.name) ? counter : lists);
  if (lane.track) painter(pen, scale, lane, lane.track);
  const [y, height] = lane.track ? [lane.top + lane.height - 4, 3] : [lane.top + 6, 9];
  scale.walk(lane.events, (_, left) => pen.box('muted', left, y, 1, height));
}
