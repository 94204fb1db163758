/** The pads of the BRU and the BRS. They blend without scaling or converting. */
import { TARGET } from '../../uapi/subdev.js';
import { range } from '../kit/numbers.js';
import { wholeFrame } from '../kit/rect.js';
import { configOf, withConfig } from '../subdev/state.js';
import {
  ARGB,
  AYUV,
  codesAtPad0,
  cornerWithin,
  fitted,
  formatAt,
  listedSizes,
  MAX_SIZE,
  noSelection,
  progressive,
  shownSelection,
  supported,
  type PadRules,
} from './pad-rules.js';

const CODES = [ARGB, AYUV];
const LIMITS = [1, MAX_SIZE] as const;
const BOUNDS = wholeFrame({ width: MAX_SIZE, height: MAX_SIZE });

export const blenderPads: PadRules = {
  enumCode: codesAtPad0(CODES),
  enumSize: (_, ask) => listedSizes(ask, CODES, LIMITS),

  /** Pad 0 chooses the code of every pad. */
  setFormat({ unit, state }, { pad, format: asked }) {
    const before = formatAt(state, 0).code;
    const code = pad === 0 ? supported(asked.code, CODES, AYUV) : before;
    const format = progressive(code, fitted(asked, LIMITS), asked);
    const recoded = range(code === before ? 0 : unit.sourcePad + 1).reduce(
      (next, other) => withConfig(next, other, 0, { format: { ...formatAt(next, other), code } }),
      state,
    );
    return { out: { format }, state: withConfig(recoded, pad, 0, { format, compose: wholeFrame(format) }) };
  },

  getSelection({ unit, state }, ask) {
    const rectangles = {
      [TARGET.COMPOSE]: configOf(state, ask.pad).compose,
      [TARGET.COMPOSE_BOUNDS]: BOUNDS,
    };
    return shownSelection(unit, ask, ask.pad !== unit.sourcePad && rectangles);
  },

  setSelection({ unit, state }, ask) {
    if (ask.pad === unit.sourcePad || ask.target !== TARGET.COMPOSE) return noSelection(unit, ask);
    const compose = {
      ...wholeFrame(formatAt(state, ask.pad)),
      ...cornerWithin(ask.r, formatAt(state, unit.sourcePad)),
    };
    return { out: { r: compose }, state: withConfig(state, ask.pad, 0, { compose }) };
  },
};
