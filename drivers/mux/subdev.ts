import type { EntityDescription } from '../../events/board-description.js';
import { switchRoutedStreams, switchUpstream } from '../../machines/driver/steps.js';
import type { FormatAsk, IntervalAsk, PadOp, SubdevOps } from '../../machines/driver/subdev-ops.js';
import { clamp } from '../../machines/kit/numbers.js';
import { activeRoute, restrictionRefusal, type RestrictionName } from '../../machines/subdev/routing.js';
import {
  activeRoutes,
  busFormatOf,
  isSinkPad,
  stateOfPads,
  stateOfRoutes,
  storedFormat,
  storedInterval,
  withConfig,
} from '../../machines/subdev/state.js';
import { COLORSPACE, FIELD } from '../../uapi/colour.js';
import { refuse } from '../../uapi/errno.js';
import { FUNCTION } from '../../uapi/media.js';
import { STANDARD_CONTROLS, withRange } from '../standard-controls.js';
import { listedCode, pipelineRefusal } from '../usual-ops.js';
import { DEFAULT_SIZE, FORMATS, fittedSize } from './formats.js';

export type MuxOptions = {
  /** `legacy` has s_stream; `per-pad` has enable_streams; `routed` has a routing table too. */
  readonly style: 'legacy' | 'per-pad' | 'routed';
  readonly restrictions?: readonly RestrictionName[];
  readonly routes?: readonly (readonly [
    sinkPad: number,
    sinkStream: number,
    sourcePad: number,
    sourceStream: number,
  ])[];
};

const DEFAULT_FORMAT = busFormatOf({
  ...DEFAULT_SIZE,
  code: FORMATS[0].code,
  field: FIELD.NONE,
  colorspace: COLORSPACE.RAW,
});

const CODES = FORMATS.map(({ code }) => code);

/** A format is set where a stream enters the entity, and the source pads follow. */
const setFormat: PadOp<FormatAsk> = (call, ask) => {
  const { entity, state, view } = call;
  const busy = pipelineRefusal(call, ask.which);
  if (busy) return busy;
  if (!isSinkPad(entity, ask.pad) && entity.pads.length > 1) return storedFormat(call, ask);
  const format = {
    ...DEFAULT_FORMAT,
    ...fittedSize(ask.format),
    code: (FORMATS.find(({ code }) => code === ask.format.code) ?? FORMATS[0]).code,
    field: ask.format.field === FIELD.INTERLACED ? FIELD.INTERLACED : FIELD.NONE,
  };
  const followers = view.subdevOps(entity.name).streams
    ? activeRoutes(state)
        .filter((route) => route.sink_pad === ask.pad && route.sink_stream === ask.stream)
        .map((route) => ({ pad: route.source_pad, stream: route.source_stream }))
    : entity.pads.map((_, pad) => ({ pad, stream: 0 }));
  return {
    out: { format },
    state: [ask, ...followers].reduce(
      (next, { pad, stream }) => withConfig(next, pad, stream, { format }),
      state,
    ),
  };
};

const setInterval: PadOp<IntervalAsk> = (
  { state },
  { pad, stream, interval: { numerator, denominator } },
) => {
  const interval = {
    numerator: 1,
    denominator: clamp(numerator ? Math.floor(denominator / numerator) : 30, 1, 120),
  };
  return { out: { interval }, state: withConfig(state, pad, stream, { interval }) };
};

const noInterval: PadOp<IntervalAsk> = ({ entity }) =>
  refuse('ENOIOCTLCMD', `"${entity.name}" is no sensor, so it has no frame interval`);

const SENSOR: Partial<SubdevOps> = {
  getInterval: storedInterval,
  setInterval,
  hasEvents: true,
  controls: [
    { ...withRange(STANDARD_CONTROLS.exposure, 4, 1000, 100), step: 4 },
    withRange(STANDARD_CONTROLS.horizontal_flip, 0, 1),
  ],
};

function routingOps({ routes = [], restrictions = [] }: MuxOptions): Partial<SubdevOps> {
  return {
    streams: true,
    routesJoinPads: true,
    initState: () =>
      stateOfRoutes(
        routes.map((ends) => activeRoute(...ends)),
        DEFAULT_FORMAT,
      ),
    setRouting: (call, ask) =>
      pipelineRefusal(call, ask.which) ??
      restrictionRefusal(call.entity, ask.routes, restrictions) ?? {
        state: stateOfRoutes(ask.routes, DEFAULT_FORMAT),
      },
  };
}

export function muxSubdev(entity: EntityDescription): SubdevOps {
  const options = entity.options as MuxOptions;
  const isSensor = entity.function === FUNCTION.CAM_SENSOR;
  const streamOps: Partial<SubdevOps> =
    options.style === 'legacy'
      ? {
          sStream: ({ view }, enable) =>
            isSensor ? [] : [switchUpstream(view, { entity: entity.name, pad: 0 }, [0], enable)],
        }
      : { switchStreams: isSensor ? () => [] : switchRoutedStreams };
  return {
    traced: true,
    controlEvents: true,
    initState: () => stateOfPads(entity.pads.length, () => ({ format: DEFAULT_FORMAT })),
    getFormat: storedFormat,
    setFormat,
    enumCode: (call, ask) => listedCode(call, ask, CODES),
    ...(isSensor ? SENSOR : { getInterval: noInterval, setInterval: noInterval }),
    ...streamOps,
    ...(options.style === 'routed' && routingOps(options)),
  };
}
