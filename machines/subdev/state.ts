import type { EntityDescription, StreamConfig, SubdevState } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import { busFormat, type BusFormat, type Route } from '../../uapi/ioctls/subdev.js';
import { PAD } from '../../uapi/media.js';
import { zeroFilled } from '../../uapi/struct-values.js';
import { ROUTE_ACTIVE } from '../../uapi/subdev.js';
import type { FormatAsk, IntervalAsk, PadOp } from '../driver/subdev-ops.js';

const NO_RECT = { left: 0, top: 0, width: 0, height: 0 };

export const EMPTY_CONFIG: StreamConfig = {
  format: zeroFilled(busFormat),
  crop: NO_RECT,
  compose: NO_RECT,
  interval: { numerator: 0, denominator: 0 },
};

/** A bus format with zero in every field that is not given. */
export function busFormatOf(fields: Partial<BusFormat>): BusFormat {
  return { ...EMPTY_CONFIG.format, ...fields };
}

export function isSinkPad(entity: EntityDescription, pad: number): boolean {
  return !!((entity.pads[pad] ?? 0) & PAD.SINK);
}

export function isSourcePad(entity: EntityDescription, pad: number): boolean {
  return !!((entity.pads[pad] ?? 0) & PAD.SOURCE);
}

export function findConfig(state: SubdevState, pad: number, stream = 0): StreamConfig | undefined {
  return state.configs[`${pad}/${stream}`];
}

export function configOf(state: SubdevState, pad: number, stream = 0): StreamConfig {
  return must(findConfig(state, pad, stream), `the state of pad ${pad}, stream ${stream}`);
}

export function withConfig(
  state: SubdevState,
  pad: number,
  stream: number,
  change: Partial<StreamConfig>,
): SubdevState {
  const config = { ...(findConfig(state, pad, stream) ?? EMPTY_CONFIG), ...change };
  return { routes: state.routes, configs: { ...state.configs, [`${pad}/${stream}`]: config } };
}

/** The state of a sub-device without routing: stream 0 on every pad. */
export function stateOfPads(count: number, config: (pad: number) => Partial<StreamConfig>): SubdevState {
  const entries = Array.from(
    { length: count },
    (_, pad) => [`${pad}/0`, { ...EMPTY_CONFIG, ...config(pad) }] as const,
  );
  return { routes: [], configs: Object.fromEntries(entries) };
}

export function activeRoutes(state: SubdevState): Route[] {
  return state.routes.filter((route) => route.flags & ROUTE_ACTIVE);
}

/** A new routing table forgets every setting: both ends of each active route start again from `format`. */
export function stateOfRoutes(routes: readonly Route[], format: BusFormat): SubdevState {
  const ends = activeRoutes({ routes, configs: {} }).flatMap((route) => [
    `${route.sink_pad}/${route.sink_stream}`,
    `${route.source_pad}/${route.source_stream}`,
  ]);
  return { routes, configs: Object.fromEntries(ends.map((end) => [end, { ...EMPTY_CONFIG, format }])) };
}

/** v4l2_subdev_get_fmt() */
export const storedFormat: PadOp<FormatAsk> = ({ state }, { pad, stream }) => ({
  out: { format: configOf(state, pad, stream).format },
});

/** v4l2_subdev_get_frame_interval() */
export const storedInterval: PadOp<IntervalAsk> = ({ state }, { pad, stream }) => ({
  out: { interval: configOf(state, pad, stream).interval },
});
