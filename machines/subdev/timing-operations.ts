/** The operations that `dvTimings` and `standards` give a driver. */
import { must } from '../../events/json.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import { dvTimings, TIMING_IOCTLS, type DvTimings } from '../../uapi/ioctls/timings.js';
import { struct, type Field } from '../../uapi/struct.js';
import { INPUT_STATUS, STD } from '../../uapi/timings.js';
import type { SubdevCall, SubdevOps } from '../driver/subdev-ops.js';
import { operation, type CoreOperation, type OperationResult } from './operation.js';
import {
  capabilityOf,
  followingStandard,
  followingTimings,
  timingsFault,
  type Receiver,
} from './receiver.js';

type Feature = 'dvTimings' | 'standards';

export function ofFeature<Name extends Feature, Argument>(
  feature: Name,
  argument: Field<Argument>,
  run: (
    given: SubdevCall & { receiver: Receiver; spec: NonNullable<SubdevOps[Name]> },
    argument: Argument,
  ) => OperationResult,
): CoreOperation {
  return operation(argument, (call, ask) => {
    const spec = call.view.subdevOps(call.entity.name)[feature];
    return spec && run({ ...call, spec, receiver: must(call.subdev.receiver, 'receiver') }, ask);
  });
}

function rangeRefusal(
  name: string,
  modes: readonly DvTimings[],
  timings: DvTimings,
): KernelError | undefined {
  const fault = timingsFault(capabilityOf(modes), timings);
  return fault ? refuse('ERANGE', `"${name}" cannot take these timings: ${fault}`) : undefined;
}

export function padRefusal({ name, pads }: SubdevCall['entity'], pad: number): KernelError | undefined {
  return pad < Math.max(pads.length, 1) ? undefined : refuse('EINVAL', `"${name}" has no pad ${pad}`);
}

const NOTHING = struct({});

export const TIMING_OPERATIONS = {
  'pad.g_dv_timings': ofFeature('dvTimings', dvTimings, ({ receiver }) => ({ out: receiver.timings })),

  'pad.s_dv_timings': ofFeature(
    'dvTimings',
    dvTimings,
    ({ entity, receiver, spec, state }, timings) =>
      rangeRefusal(entity.name, spec.modes, timings) ?? {
        out: timings,
        receiver: { ...receiver, timings },
        state: followingTimings(state, timings),
      },
  ),

  /** It never changes the timings that are set. Those out of range are still reported. */
  'pad.query_dv_timings': ofFeature('dvTimings', dvTimings, ({ entity, receiver: { signal }, spec }) => {
    if (signal === 'unstable') return refuse('ENOLCK', `"${entity.name}" cannot lock on to its signal`);
    if (signal === 'none' || !('timings' in signal))
      return refuse('ENOLINK', `"${entity.name}" has no signal`);
    return { ...rangeRefusal(entity.name, spec.modes, signal.timings), out: signal.timings };
  }),

  'pad.enum_dv_timings': ofFeature(
    'dvTimings',
    TIMING_IOCTLS.VIDIOC_SUBDEV_ENUM_DV_TIMINGS.argument,
    ({ entity, spec }, ask) => {
      const timings = spec.modes[ask.index];
      return (
        padRefusal(entity, ask.pad) ??
        (timings
          ? { out: { ...ask, timings } }
          : refuse('EINVAL', `"${entity.name}" lists no timings at index ${ask.index}`))
      );
    },
  ),

  'pad.dv_timings_cap': ofFeature(
    'dvTimings',
    TIMING_IOCTLS.VIDIOC_SUBDEV_DV_TIMINGS_CAP.argument,
    ({ entity, spec }, { pad }) =>
      padRefusal(entity, pad) ?? { out: { type: 0, pad, bt: capabilityOf(spec.modes) } },
  ),

  'video.g_tvnorms': ofFeature('standards', NOTHING, ({ spec }) => ({ out: { std: spec.supported } })),
  'video.g_std': ofFeature('standards', NOTHING, ({ receiver }) => ({ out: { std: receiver.standard } })),

  'video.s_std': ofFeature(
    'standards',
    TIMING_IOCTLS.VIDIOC_SUBDEV_S_STD.argument,
    ({ entity, receiver, spec, state }, { std }) => {
      const standard = Number(BigInt(std) & BigInt(spec.supported));
      if (!standard)
        return refuse(
          'EINVAL',
          `"${entity.name}" decodes none of the standards 0x${BigInt(std).toString(16)}`,
        );
      return { receiver: { ...receiver, standard }, state: followingStandard(state, standard) };
    },
  ),

  /** No signal is no error here, but the standard 0. */
  'video.querystd': ofFeature('standards', NOTHING, ({ receiver: { signal }, spec }) => ({
    out: { std: typeof signal === 'object' && 'standard' in signal ? signal.standard & spec.supported : 0 },
  })),

  'video.g_input_status': operation(NOTHING, ({ subdev: { receiver } }) => {
    if (!receiver) return undefined;
    const { signal } = receiver;
    return {
      out: {
        status: signal === 'none' ? INPUT_STATUS.NO_SIGNAL : signal === 'unstable' ? INPUT_STATUS.NO_SYNC : 0,
      },
    };
  }),
};

/** The three families come before their members; any other entry uses its bits up. */
export function listedStandards(supported: number): [name: string, id: number][] {
  let left = supported;
  return Object.entries(STD).filter(([name, id]) => {
    if ((left & id) !== id) return false;
    if (name.includes('-')) left &= ~id;
    return true;
  });
}
