/** What media-ctl and v4l2-ctl can do. A real board may be in any state, so each move first sets all that it relies on. */
import { MEDIA } from '../../../events/address.js';
import type { EntityDescription } from '../../../events/board-description.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { findEntity } from '../../../machines/media-device/lookup.js';
import { controlsOf, hasFlag, isPlain, type ControlSpec } from '../../../machines/subdev/controls.js';
import { activeFormat } from '../../../machines/subdev/pad-ops.js';
import { CTRL_FLAG, CTRL_TYPE } from '../../../uapi/controls.js';
import { WHICH } from '../../../uapi/subdev.js';
import type { Endpoint } from '../acts.js';
import { topic, type Focus, type Move } from '../move.js';
import type { Tester } from '../tester.js';
import { inRange, otherValue, sampleControls } from './controls.js';
import { immutableMoves, rivalMoves, toggleMoves } from './media.js';
import { setPicture } from './set-up.js';
import * as survey from './survey.js';
import { holdsImages, nodeFormat } from './video-formats.js';

const NUMBER_TYPES: readonly number[] = [CTRL_TYPE.INTEGER, CTRL_TYPE.BOOLEAN, CTRL_TYPE.MENU];
const UNSTEADY = CTRL_FLAG.READ_ONLY | CTRL_FLAG.WRITE_ONLY | CTRL_FLAG.VOLATILE;

function isSteady(control: ControlSpec): boolean {
  return isPlain(control) && NUMBER_TYPES.includes(control.type) && !hasFlag(control, UNSTEADY);
}

/** Whether formats, or the ranges of other controls, depend on it. */
function hasSideEffects(t: Tester, entity: string, control: ControlSpec): boolean {
  const { view } = t;
  const visible = (): string =>
    JSON.stringify([
      survey.sampleEndpoints(view, view.entity(entity)).map((at) => activeFormat(view, at, at.stream)),
      controlsOf(view, view.subdev(entity)),
    ]);
  const before = visible();
  return t.trial(() => {
    t.ioctl(entity, 'VIDIOC_S_CTRL', { id: control.id, value: otherValue(control) });
    return hasFlag(control, CTRL_FLAG.MODIFY_LAYOUT) || visible() !== before;
  });
}

/** Disables every link that can be, and resets those of the entities' controls that anything else depends on. */
export function resetBoard(t: Tester, entities: readonly string[]): void {
  t.do({ kind: 'reset-links' });
  for (const { name } of survey.nodesOf(t.view, 'subdev').filter((node) => entities.includes(node.name)))
    for (const control of t.view.subdevOps(name).controls ?? [])
      if (isSteady(control) && hasSideEffects(t, name, control))
        t.ioctl(name, 'VIDIOC_S_CTRL', { id: control.id, value: control.defaultValue });
}

export function graphFocus(tester: Tester, driversKnown: boolean): Focus {
  const { view } = tester;
  const name = 'entities, pads and links';
  const setUp = topic(name)('disable every link that can be', (t) => t.do({ kind: 'reset-links' }));
  const links = tester.trial(() => {
    if (driversKnown) tester.play(setUp);
    return [...immutableMoves(view), ...toggleMoves(view), ...(driversKnown ? rivalMoves(view) : [])];
  });
  const padChecks = survey
    .sampleNodes(view, 'subdev')
    // v4l2-ctl knows a sub-device by the name of its node.
    .filter((entity) => findEntity(view.graph(), entity.name)?.node?.path.includes('v4l-subdev'))
    .filter((entity) => survey.sampleEndpoints(view, entity).some((at) => activeFormat(view, at, at.stream)))
    .map(({ name: node, pads }) =>
      topic(name)(`ask ${survey.label(view, node)} about a pad that it does not have`, (t) =>
        t.ioctl(node, 'VIDIOC_SUBDEV_G_FMT', { which: WHICH.ACTIVE, pad: pads.length }),
      ),
    );
  const listing = topic(name)('find every entity and link', (t) => t.ioctl(MEDIA, 'MEDIA_IOC_G_TOPOLOGY'));
  const moves = [listing, ...padChecks, ...links].map((move) => ({ ...move, topic: name }));
  return { title: 'media device', moves, ...(driversKnown && { setUp }) };
}

function assertFormats(t: Tester, endpoints: readonly Endpoint[]): void {
  for (const at of endpoints) {
    const { width, height, code } = activeFormat(t.view, at, at.stream) ?? {};
    if (code) t.do({ kind: 'assert-format', at, settings: { format: { width, height, code } } });
  }
}

function padMoves(view: BoardView, entity: EntityDescription, all: readonly Endpoint[]): Move[] {
  const move = topic('formats and controls');
  return all.flatMap((at) => {
    const [had, pad] = [activeFormat(view, at, at.stream), survey.padLabel(view, at)];
    if (!had) return [];
    const code = survey.codesOf(view, at)[1] ?? had.code;
    const set = (t: Tester, size: typeof survey.SMALL): void => {
      const refused = t.do({ kind: 'format', at, settings: { format: { ...size, code } } }).errno;
      if (!refused) assertFormats(t, [...new Set([at, ...all.slice(-1)])]);
    };
    const tryFormat: Move['run'] = (t) => {
      t.ioctl(entity.name, 'VIDIOC_SUBDEV_S_FMT', { pad: at.pad, format: { width: 160, height: 120 } });
      assertFormats(t, [at]);
    };
    return [
      move(`set a size that ${pad} cannot have`, (t) => set(t, survey.HUGE)),
      move(`set a format on ${pad}`, (t) => set(t, survey.SMALL)),
      ...(at === all[0] && at.stream === 0
        ? [move(`try a format on ${pad}, which leaves the active one`, tryFormat)]
        : []),
    ];
  });
}

function controlMoves(view: BoardView, node: string): Move[] {
  return sampleControls(view, node)
    .filter(isSteady)
    .map((control) =>
      topic('formats and controls')(`set ${control.name} of ${survey.label(view, node)}`, (t) => {
        for (const value of [otherValue(control), inRange(control.maximum + 1), control.defaultValue]) {
          t.ioctl(node, 'VIDIOC_S_CTRL', { id: control.id, value });
          t.ioctl(node, 'VIDIOC_G_CTRL', { id: control.id });
        }
      }),
    );
}

export function subdevFocus(view: BoardView, entity: EntityDescription): Focus {
  const { name } = entity;
  const all = survey.sampleEndpoints(view, entity);
  const { routes } = view.subdev(name).active;
  const pictures = all.map((at) => [at, activeFormat(view, at, at.stream)] as const);
  const setUp: Move['run'] = (t) => {
    resetBoard(t, [name]);
    if (routes.length > 0 && survey.isWritable(view, name)) t.do({ kind: 'route', entity: name, routes });
    for (const [at, picture] of pictures)
      if (picture) setPicture(t, at, picture.width > 0 ? picture : { ...picture, ...survey.SMALL });
  };
  return {
    title: survey.label(view, name),
    setUp: topic('')('start from a known state', setUp, { spare: true }),
    moves: [...padMoves(view, entity, all), ...controlMoves(view, name)],
  };
}

export function videoFocus(view: BoardView, node: string): Focus {
  const sizes = { 'a size that it cannot have': survey.HUGE, 'a format': survey.SMALL };
  const { pixelformat } = nodeFormat(view, node);
  const moves = Object.entries(holdsImages(view, node) ? sizes : {}).map(([what, size]) =>
    topic('formats')(`give ${survey.label(view, node)} ${what}`, (t) =>
      t.do({ kind: 'video', node, format: { ...size, pixelformat } }),
    ),
  );
  return { title: survey.label(view, node), moves };
}
