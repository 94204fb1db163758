import type { Focus } from '../focus.js';
import { durationText } from '../looks.js';
import type { Pen } from './pen.js';
import { GUTTER, Scale } from './scale.js';

const HEIGHT = 34;
const OVERVIEW_HEIGHT = 10;
const PIXELS_A_LABEL = 110;

/** 1, 2 or 5 times a power of ten. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(least, 1)));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** The whole run at the same width. */
export function overviewOf(scale: Scale): Scale {
  const whole = new Scale(scale.run);
  whole.width = scale.width;
  whole.fit(scale.axis);
  return whole;
}

/** Above, the whole run with its problems and the part in view; below, the scale of that part. */
export function paintRuler(pen: Pen, scale: Scale, { run, selected }: Focus): void {
  pen.clear(scale.width, HEIGHT);
  const whole = overviewOf(scale);
  const [left, right] = [whole.xOfPlace(scale.from), whole.xOfPlace(scale.from + scale.span)];
  pen.box('panel', GUTTER, 0, scale.pixels, OVERVIEW_HEIGHT);
  pen.box(
    'accent',
    left,
    0,
    Math.max(right - left, 4),
    OVERVIEW_HEIGHT,
    scale.span < whole.span ? 0.4 : 0.12,
  );
  whole.walk(run.problems, (_, x) => pen.box('bad', x - 1, 2, 2, OVERVIEW_HEIGHT - 4));

  const step = roundStep((scale.span / scale.pixels) * PIXELS_A_LABEL);
  const isTime = scale.axis === 'time';
  // Events are numbered from 1, and round numbers make the better labels.
  const offset = isTime ? 0 : (run.columns.seq[0] ?? 0);
  const end = scale.from + scale.span;
  for (let place = Math.ceil((scale.from + offset) / step) * step - offset; place <= end; place += step) {
    const [x, seq] = [scale.xOfPlace(place), run.columns.seq[place]];
    if (place < 0 || (!isTime && seq === undefined)) continue;
    pen.box('rule', x, HEIGHT - 8, 1, 8);
    pen.text(isTime ? durationText(place, step, end) : `#${seq}`, x + 4, HEIGHT - 13, { colour: 'muted' });
  }
  if (selected >= 0) pen.fill('accent', `M${Math.round(scale.xOf(selected)) - 4.5} ${HEIGHT - 7}h10l-5 7Z`);
  pen.box('paper', 0, 0, GUTTER, HEIGHT);
  pen.text(isTime ? 'virtual time' : 'event order', GUTTER - 10, HEIGHT - 13, {
    colour: 'muted',
    align: 'right',
  });
  pen.box('line', 0, HEIGHT - 1, scale.width, 1);
}
