/** The register writes of the units that only look at pixels, and of the LIF, which hands them to the display. */
import type { RegisterWrite } from '../../uapi/vsp1-display-list.js';
import { registerWrite } from '../../uapi/vsp1-registers.js';
import { range } from '../kit/numbers.js';
import { configOf } from '../subdev/state.js';
import { bitIf, halves, type Stage, type Writer } from './layout.js';
import { skipping } from './statistics-pads.js';

function histogramWrites(
  block: 'HGO' | 'HGT',
  { state }: Stage,
  mode: number,
  more: RegisterWrite[],
): RegisterWrite[] {
  const { crop, compose } = configOf(state, 0);
  const ratios = (skipping(crop.width, compose.width) << 2) | skipping(crop.height, compose.height);
  return [
    registerWrite(`${block}_REGRST`, 1),
    registerWrite(`${block}_OFFSET`, halves(crop.left, crop.top)),
    registerWrite(`${block}_SIZE`, halves(crop.width, crop.height)),
    ...more,
    registerWrite(`${block}_MODE`, mode | ratios),
  ];
}

export const hgoWriter: Writer = {
  stream: (stage) =>
    histogramWrites('HGO', stage, bitIf(stage.settings.manyBins, 10) | bitIf(stage.settings.maxRgb, 7), []),
};

export const hgtWriter: Writer = {
  stream(stage) {
    const bound = (index: number): number => stage.settings.hueAreas?.[index] ?? 0;
    const areas = range(6).map((area) =>
      registerWrite('HGT_HUE_AREAn', halves(bound(2 * area), bound(2 * area + 1)), area),
    );
    return histogramWrites('HGT', stage, 0, areas);
  },
};

export const uifWriter: Writer = {
  stream({ unit: { index }, state }) {
    const { crop } = configOf(state, 0);
    return [
      registerWrite('UIFn_DISCOM_DOCMPMR', 9, index),
      registerWrite('UIFn_DISCOM_DOCMSPXR', crop.left, index),
      registerWrite('UIFn_DISCOM_DOCMSPYR', crop.top, index),
      registerWrite('UIFn_DISCOM_DOCMSZXR', crop.width, index),
      registerWrite('UIFn_DISCOM_DOCMSZYR', crop.height, index),
      registerWrite('UIFn_DISCOM_DOCMCR', 1, index),
    ];
  },
};

const LIF_ON = 3;

export const lifWriter: Writer = {
  stream: ({ unit: { index } }, { variant }) => [
    registerWrite('LIFn_CSBTH', 0, index),
    registerWrite('LIFn_CTRL', halves(variant.lifThreshold ?? 0, LIF_ON), index),
    ...(variant.features.includes('line-buffer-offset')
      ? [registerWrite('LIFn_LBA', halves(0x8000 | 1536, 0), index)]
      : []),
  ],
};
