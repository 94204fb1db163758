import type { BoardDescription, EntityDescription, SubdevState } from '../../events/board-description.js';
import type { IntervalAsk, PadOp, SubdevOps } from '../../machines/driver/subdev-ops.js';
import { formatFaults, formatMismatches } from '../../machines/pipeline/fault.js';
import { restrictionRefusal } from '../../machines/subdev/routing.js';
import {
  busFormatOf,
  findConfig,
  stateOfPads,
  stateOfRoutes,
  withConfig,
} from '../../machines/subdev/state.js';
import { BUS, busCodeName } from '../../uapi/bus-codes.js';
import { FIELD } from '../../uapi/colour.js';
import { refuse } from '../../uapi/errno.js';
import { pipelineRefusal } from '../usual-ops.js';
import { factsOf, shownOf } from './facts.js';
import { getFormat, getSelection, setFormat, setSelection } from './pad-settings.js';
import { switchInputs } from './streaming.js';

const DEFAULT_FORMAT = busFormatOf({ width: 640, height: 480, code: BUS.UYVY8_1X16, field: FIELD.NONE });

const getInterval: PadOp<IntervalAsk> = ({ entity, state }, { pad, stream }) => {
  const interval = findConfig(state, pad, stream)?.interval;
  return interval && shownOf(entity).streams?.[`${pad}/${stream}`]?.interval
    ? { out: { interval } }
    : refuse('ENOIOCTLCMD', `the dump shows no frame interval on pad ${pad} of "${entity.name}"`);
};

const setInterval: PadOp<IntervalAsk> = (call, ask) => {
  const current = getInterval(call, ask);
  const { interval } = ask;
  if ('errno' in current || !interval.numerator || !interval.denominator) return current;
  return { out: { interval }, state: withConfig(call.state, ask.pad, ask.stream, { interval }) };
};

/** A bridge that drops low bits takes the same Bayer order or grey at a depth up to 6 bits away. It ignores the field. */
const validateShifted: SubdevOps['validateStream'] = (_, { link, stream, source, sink }) => {
  const [from, to] = [source, sink].map(({ code }) => /^(S[RGB]{4}|Y)(\d+)_1X\2$/.exec(busCodeName(code)));
  const shifts = !!from && from[1] === to?.[1] && Number(from[2]) - Number(to?.[2]) <= 6;
  return formatFaults(
    link,
    stream,
    formatMismatches(source, { ...sink, field: FIELD.NONE, ...(shifts && { code: source.code }) }),
  );
};

function routingOps(first: SubdevState): Partial<SubdevOps> {
  const format = Object.values(first.configs)[0]?.format ?? DEFAULT_FORMAT;
  return {
    streams: true,
    routesJoinPads: true,
    setRouting: (call, { which, routes }) =>
      pipelineRefusal(call, which) ??
      restrictionRefusal(call.entity, routes, ['no-n-to-1']) ?? { state: stateOfRoutes(routes, format) },
  };
}

export function genericSubdev(entity: EntityDescription, board: BoardDescription): SubdevOps {
  const first = entity.activeState ?? stateOfPads(entity.pads.length, () => ({ format: DEFAULT_FORMAT }));
  return {
    initState: () => first,
    getFormat,
    setFormat,
    getSelection,
    setSelection,
    getInterval,
    setInterval,
    enumCode({ state }, { pad, stream, index }) {
      const code = index === 0 && findConfig(state, pad, stream)?.format.code;
      return code
        ? { out: { code } }
        : refuse('EINVAL', `only the current code of "${entity.name}" is known`);
    },
    switchStreams: switchInputs,
    ...(first.routes.length > 0 && routingOps(first)),
    ...(factsOf(board).shiftsBits?.test(entity.name) && { validateStream: validateShifted }),
  };
}
