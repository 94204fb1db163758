/** The enumerations and frame intervals of a described sub-device. */
import type { SubdevCall, SubdevOps } from '../../machines/driver/subdev-ops.js';
import { configOf, storedInterval, withConfig } from '../../machines/subdev/state.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import { listedCode } from '../usual-ops.js';
import { busyRefusal } from './changes.js';
import { codesOf } from './formats.js';
import type { End } from './hooks.js';
import type { PadOptions } from './options.js';
import { feedsOf, followsSignal, padOptions, situationOf, type Part } from './part.js';
import { intervalOfRate, nearestInterval, nearestRange, takesSize } from './sizes.js';

/** A source pad offers only what it has now of whatever it takes from its sink. */
function offerOf(part: Part, call: SubdevCall, end: End): PadOptions {
  const own = padOptions(part, end.pad);
  const { code, width, height } = configOf(call.state, end.pad, end.stream).format;
  const size = { width, height };
  const propagate = feedsOf(situationOf(part, call), end).length > 0 ? part.options.propagate : [];
  return {
    ...own,
    ...(propagate.includes('code') && { codes: [code] }),
    ...((propagate.includes('size') || followsSignal(part)) && {
      sizes: [{ ...nearestRange(own.sizes, size), min: size, max: size }],
    }),
  };
}

const notListed = ({ entity }: Part, pad: number, what: string): KernelError =>
  refuse('EINVAL', `pad ${pad} of "${entity.name}" lists no ${what}`);

export function enumerationOps(part: Part): Partial<SubdevOps> {
  return {
    enumCode(call, ask) {
      const offer = offerOf(part, call, ask);
      const listed = listedCode(call, ask, codesOf(offer));
      return isError(listed) || !offer.codeFlags
        ? listed
        : { out: { ...listed.out, flags: offer.codeFlags } };
    },
    enumSize(call, ask) {
      const offer = offerOf(part, call, ask);
      const range = codesOf(offer).includes(ask.code) && offer.sizes[ask.index];
      if (!range) return notListed(part, ask.pad, `size ${ask.index} for ${busCodeName(ask.code)}`);
      const { min, max } = range;
      return {
        out: { min_width: min.width, max_width: max.width, min_height: min.height, max_height: max.height },
      };
    },
  };
}

export function intervalOps(part: Part): Partial<SubdevOps> {
  const { frameRate } = part.hooks;
  if (frameRate) {
    const computed: SubdevOps['getInterval'] = (call) => ({
      out: { interval: intervalOfRate(frameRate(situationOf(part, call))) },
    });
    return { getInterval: computed, setInterval: computed };
  }
  if (followsSignal(part)) return {};
  if (!part.options.pads.some(({ sizes }) => sizes.some(({ intervals }) => intervals.length > 0))) return {};
  return {
    getInterval: storedInterval,
    setInterval(call, { which, pad, stream, interval: asked }) {
      const { intervals } = nearestRange(
        padOptions(part, pad).sizes,
        configOf(call.state, pad, stream).format,
      );
      const interval = nearestInterval(intervals, asked);
      if (!interval) return notListed(part, pad, 'frame rates for its size');
      return (
        busyRefusal(part, call, which) ?? {
          out: { interval },
          state: withConfig(call.state, pad, stream, { interval }),
        }
      );
    },
    enumInterval(call, ask) {
      const offer = offerOf(part, call, ask);
      const listed = codesOf(offer).includes(ask.code) && takesSize(offer.sizes, ask);
      const interval = listed && nearestRange(offer.sizes, ask).intervals[ask.index];
      return interval
        ? { out: { interval } }
        : notListed(part, ask.pad, `interval ${ask.index} for that format`);
    },
  };
}
