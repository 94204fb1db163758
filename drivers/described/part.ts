import type { EntityDescription, SubdevState } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import type { SubdevCall } from '../../machines/driver/subdev-ops.js';
import { remotePad } from '../../machines/media-device/lookup.js';
import { controlValue } from '../../machines/subdev/controls.js';
import { activeRoutes, isSinkPad } from '../../machines/subdev/state.js';
import type { End, Hooks, Moment } from './hooks.js';
import type { PadOptions, SubdevOptions } from './options.js';

/** A described sub-device. */
export interface Part {
  readonly entity: EntityDescription;
  readonly options: SubdevOptions;
  readonly hooks: Hooks;
}

/** The same, with what its rules may read now. Before it is registered, no link is known to be enabled. */
export interface Situation extends Part, Moment {
  readonly isLinked: (sinkPad: number) => boolean;
  /** The state is a draft that nobody else holds, so it is changed in place rather than copied for each stream. */
  readonly isDraft?: true;
}

export function situationOf(part: Part, { state, subdev, view }: SubdevCall): Situation {
  const isLinked = (pad: number): boolean => !!remotePad(view.graph(), { entity: part.entity.name, pad });
  // A driver may have moved the defaults away from the board file's.
  const specs = view.subdevOps(subdev.name).controls ?? [];
  const controls = Object.fromEntries(specs.map((spec) => [spec.id, controlValue(subdev, spec)]));
  return { ...part, state, controls, isLinked };
}

export function padOptions({ options }: Part, pad: number): PadOptions {
  return must(options.pads[pad], `pad ${pad}`);
}

/** Its sizes come from its input signal's timings, so no format changes them. */
export const followsSignal = ({ options }: Part): boolean => !!(options.timings ?? options.standards);

export const sameEnd = (a: End, b: End): boolean => a.pad === b.pad && a.stream === b.stream;

export function endsOf(state: SubdevState): End[] {
  return Object.keys(state.configs).map((key) => {
    const [pad = 0, stream = 0] = key.split('/').map(Number);
    return { pad, stream };
  });
}

export function sourceEnds({ entity, state }: Situation): End[] {
  return endsOf(state).filter(({ pad }) => !isSinkPad(entity, pad));
}

/** The sink streams that feed a source stream. Without routing, those whose link is enabled, or else the first. */
export function feedsOf(now: Situation, source: End): End[] {
  if (now.options.routing)
    return activeRoutes(now.state)
      .filter((route) => sameEnd(source, { pad: route.source_pad, stream: route.source_stream }))
      .map((route) => ({ pad: route.sink_pad, stream: route.sink_stream }));
  const { from } = padOptions(now, source.pad);
  const linked = from.filter(now.isLinked);
  return (linked.length > 0 ? linked : from.slice(0, 1)).map((pad) => ({ pad, stream: 0 }));
}
