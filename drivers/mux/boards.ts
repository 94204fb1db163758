import type {
  BoardDescription,
  EntityDescription,
  LinkDescription,
  ProbeStep,
} from '../../events/board-description.js';
import { range } from '../../machines/kit/numbers.js';
import { FUNCTION, PAD } from '../../uapi/media.js';
import { FIXED, link, OFF, ON, pads } from '../describe.js';
import type { MuxOptions } from './subdev.js';

const ONE_TO_ONE = ['no-1-to-n', 'no-n-to-1'] as const;

function part(name: string, role: number, letters: string, options: MuxOptions): EntityDescription {
  return { name, kind: 'subdev', function: role, pads: pads(letters), options };
}

function board(
  name: string,
  summary: string,
  parts: EntityDescription[],
  links: LinkDescription[],
): BoardDescription {
  const dmas = range(4).map((index): EntityDescription => ({
    name: `dma ${index}`,
    kind: 'video',
    function: FUNCTION.IO_V4L,
    pads: [PAD.SINK | PAD.MUST_CONNECT],
  }));
  const probe: ProbeStep[] = [
    ...parts.flatMap((entity): ProbeStep[] => [{ register: entity.name }, { create: 'subdev-nodes' }]),
    ...dmas.map((entity) => ({ register: entity.name })),
    { create: 'links' },
  ];
  const media = { driver: 'muxcam', model: name, busInfo: 'platform:muxcam' };
  return { name, summary, driver: 'mux', media, entities: [...parts, ...dmas], links, probe };
}

/** Pads 1 and 2 are internal: the pixel array and the embedded data. */
const twoStreamSensor = (name: string): EntityDescription =>
  part(name, FUNCTION.CAM_SENSOR, 'oii', {
    style: 'routed',
    restrictions: ONE_TO_ONE,
    routes: [
      [1, 0, 0, 0],
      [2, 0, 0, 1],
    ],
  });

const serdes = board(
  'mux-serdes',
  'Two sensors with pixel and metadata streams, a bridge, a receiver and four DMA engines',
  [
    twoStreamSensor('sensor a'),
    twoStreamSensor('sensor b'),
    part('bridge', FUNCTION.VID_IF_BRIDGE, 'iio', {
      style: 'routed',
      restrictions: ONE_TO_ONE,
      routes: [[0, 0, 2, 0]],
    }),
    part('receiver', FUNCTION.VID_IF_BRIDGE, 'ioooo', {
      style: 'routed',
      restrictions: [...ONE_TO_ONE, 'no-source-multiplexing'],
      routes: [[0, 0, 1, 0]],
    }),
  ],
  [
    link('sensor a', 0, 'bridge', 0, ON),
    link('sensor b', 0, 'bridge', 1, OFF),
    link('bridge', 2, 'receiver', 0, FIXED),
    ...range(4).map((index) => link('receiver', 1 + index, `dma ${index}`, 0, index === 0 ? ON : OFF)),
  ],
);

const mixed = board(
  'mux-mixed',
  'Sensors and bridges of every driver style, old and new, around a crossbar',
  [
    part('legacy sensor', FUNCTION.CAM_SENSOR, 'o', { style: 'legacy' }),
    part('modern sensor', FUNCTION.CAM_SENSOR, 'o', { style: 'per-pad' }),
    { ...part('locked sensor', FUNCTION.CAM_SENSOR, 'o', { style: 'per-pad' }), node: 'read-only' },
    part('filter', FUNCTION.PROC_VIDEO_PIXEL_FORMATTER, 'io', { style: 'legacy' }),
    part('crossbar', FUNCTION.VID_MUX, 'iiioo', {
      style: 'routed',
      restrictions: [...ONE_TO_ONE, 'no-sink-stream-mix', 'no-source-stream-mix'],
      routes: [
        [0, 0, 3, 0],
        [1, 0, 4, 0],
      ],
    }),
    part('splitter', FUNCTION.VID_IF_BRIDGE, 'ioo', { style: 'legacy' }),
  ],
  [
    link('legacy sensor', 0, 'filter', 0, ON),
    link('modern sensor', 0, 'filter', 0, OFF),
    link('filter', 1, 'crossbar', 0, FIXED),
    link('modern sensor', 0, 'crossbar', 1, ON),
    link('locked sensor', 0, 'crossbar', 2, FIXED),
    link('crossbar', 3, 'dma 0', 0, FIXED),
    link('crossbar', 4, 'dma 1', 0, ON),
    link('crossbar', 4, 'splitter', 0, OFF),
    link('splitter', 1, 'dma 2', 0, ON),
    link('splitter', 2, 'dma 3', 0, ON),
  ],
);

export const MUX_BOARDS = [serdes, mixed];
