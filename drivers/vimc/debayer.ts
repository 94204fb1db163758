import type { SubdevState } from '../../events/board-description.js';
import type { SubdevOps } from '../../machines/driver/subdev-ops.js';
import { stateOfPads, storedFormat } from '../../machines/subdev/state.js';
import { BUS } from '../../uapi/bus-codes.js';
import { FIELD } from '../../uapi/colour.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import { streamingRefusal, usualControlOps } from '../usual-ops.js';
import { IMAGE_OPS, SINK } from './common.js';
import { DEBAYER_CONTROLS } from './controls.js';
import {
  BGR24,
  DEFAULT_FORMAT,
  enumerations,
  fittedColorimetry,
  fittedSize,
  RGB888_CODES,
  UNCOMPRESSED_BAYER_CODES,
} from './formats.js';

const DEFAULT_SINK_CODE = BUS.SRGGB8_1X8;
/** The source pad lists all of these, yet only ever carries RGB888_1X24. */
const LISTED_SOURCE_CODES = [BUS.GBR888_1X24, ...BGR24.codes, ...RGB888_CODES];

function stateWithSink(format: BusFormat): SubdevState {
  return stateOfPads(2, (pad) => ({ format: pad === SINK ? format : { ...format, code: BUS.RGB888_1X24 } }));
}

export const debayer: SubdevOps = {
  ...IMAGE_OPS,
  ...usualControlOps(DEBAYER_CONTROLS),
  ...enumerations((pad) => (pad === SINK ? UNCOMPRESSED_BAYER_CODES : LISTED_SOURCE_CODES)),
  initState: () => stateWithSink({ ...DEFAULT_FORMAT, code: DEFAULT_SINK_CODE }),
  setFormat(call, ask) {
    const busy = streamingRefusal(call, ask.which);
    if (busy || ask.pad !== SINK) return busy ?? storedFormat(call, ask);
    const asked = ask.format;
    const format = {
      ...asked,
      ...fittedSize(asked),
      ...fittedColorimetry(asked),
      code: UNCOMPRESSED_BAYER_CODES.includes(asked.code) ? asked.code : DEFAULT_SINK_CODE,
      field: asked.field || FIELD.NONE,
    };
    return { out: { format }, state: stateWithSink(format) };
  },
};
