/** The register writes of the units that change pixels on their way from an RPF to a WPF. */
import { must } from '../../events/json.js';
import type { RegisterWrite } from '../../uapi/vsp1-display-list.js';
import { registerWrite } from '../../uapi/vsp1-registers.js';
import { range } from '../kit/numbers.js';
import { bitIf, halves, quotient, type Stage, type Writer } from './layout.js';
import { ARGB, AYUV, formatAt } from './pad-rules.js';
import { prescaling, UNITY } from './scaler-pads.js';

const BACKGROUND_SOURCE = 4;
/** Weighs what lies below by 1 - alpha, and the layer by its alpha or, if premultiplied, by 1. */
const [BLEND, BLEND_PREMULTIPLIED] = [0x323400ff, 0x343400ff];

export const blenderWriter: Writer = {
  stream({ unit, state, settings }, { inputs, output }) {
    const block = unit.type === 'bru' ? 'BRU' : 'BRS';
    const { width, height } = formatAt(state, unit.sourcePad);
    const writes = [
      registerWrite(`${block}_INCTRL`, bitIf(!output.surface?.premultiplied, 28)),
      registerWrite(`${block}_VIRRPF_SIZE`, halves(width, height)),
      registerWrite(`${block}_VIRRPF_LOC`, 0),
      registerWrite(`${block}_VIRRPF_COL`, (0xff << 24) | (settings.background ?? 0)),
    ];
    // The BRU's second input is wired through a raster unit, which is set to pass it on.
    if (block === 'BRU') writes.push(registerWrite('BRU_ROP', 1 << 20));
    for (const pad of range(unit.sourcePad)) {
      const input = inputs.findLast(({ layer }) => layer === pad);
      const source = block === 'BRU' && pad === 1 ? 0 : pad + Number(pad >= BACKGROUND_SOURCE);
      const below = pad === 0 ? BACKGROUND_SOURCE : 0;
      writes.push(
        registerWrite(`${block}_CTRLn`, bitIf(input, 31) | (below << 20) | (source << 16), pad),
        registerWrite(`${block}_BLDn`, input?.surface?.premultiplied ? BLEND_PREMULTIPLIED : BLEND, pad),
      );
    }
    return writes;
  },
};

function scalingRatio({ state }: Stage, axis: 'width' | 'height'): number {
  return quotient((formatAt(state, 0)[axis] - 1) * UNITY, formatAt(state, 1)[axis] - 1);
}

const passband = (ratio: number): number =>
  ratio < UNITY ? 64 : quotient(64 * UNITY * prescaling(ratio), ratio);

export const udsWriter: Writer = {
  stream(stage, { scaler, inputs }) {
    const { index } = stage.unit;
    const [across, down] = [scalingRatio(stage, 'width'), scalingRatio(stage, 'height')];
    const scalesAlpha = inputs.find(({ unit }) => unit.name === scaler?.input.name)?.surface?.format.alpha;
    // The multi-tap filter cannot scale alpha down by two or more.
    const multiTap = !scalesAlpha || Math.max(across, down) < 2 * UNITY;
    return [
      registerWrite('UDSn_CTRL', bitIf(scalesAlpha, 25) | bitIf(multiTap, 20), index),
      registerWrite('UDSn_PASS_BWIDTH', halves(passband(across), passband(down)), index),
      registerWrite('UDSn_SCALE', halves(across, down), index),
    ];
  },
  partition: ({ unit: { index } }, _, { sink, source }) => [
    registerWrite('UDSn_HSZCLIP', (1 << 28) | sink.width, index),
    registerWrite('UDSn_CLIP_SIZE', halves(source.width, source.height), index),
  ],
};

export const doubles = ({ state }: Stage): boolean => formatAt(state, 0).width !== formatAt(state, 1).width;

/** VI6_SRU_CTRL0 and VI6_SRU_CTRL2 for each intensity, from 1. */
const SHARPENING = [
  [0x01000401, 0x1828ff],
  [0x01000401, 0x0810ff],
  [0x01800501, 0x243cff],
  [0x01800501, 0x0c1bff],
  [0x01ff0601, 0x3050ff],
  [0x01ff0601, 0x1024ff],
] as const;

export const sruWriter: Writer = {
  stream(stage) {
    const [control, thresholds] = must(SHARPENING[(stage.settings.intensity ?? 1) - 1], 'intensity');
    const components = formatAt(stage.state, 0).code === ARGB ? 0xe : 0x4;
    return [
      registerWrite('SRU_CTRL0', control | components | bitIf(doubles(stage), 6)),
      registerWrite('SRU_CTRL1', 0x7ff),
      registerWrite('SRU_CTRL2', thresholds),
    ];
  },
};

const [CLU_ON, CLU_CHROMA_ONLY] = [0x11000001, 0xd372];

export const cluWriter: Writer = {
  frame({ state, settings }) {
    const flat = !settings.threeDimensional && formatAt(state, 0).code === AYUV;
    return [registerWrite('CLU_CTRL', CLU_ON | (flat ? CLU_CHROMA_ONLY : 0))];
  },
};

export function switchedOn(register: 'LUT_CTRL' | 'HSI_CTRL' | 'HST_CTRL'): Writer {
  return { stream: (): RegisterWrite[] => [registerWrite(register, 1)] };
}
