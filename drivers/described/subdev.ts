import type { EntityDescription, SubdevState } from '../../events/board-description.js';
import type { Operation, SubdevOps } from '../../machines/driver/subdev-ops.js';
import { hasFlag } from '../../machines/subdev/controls.js';
import { restrictionRefusal } from '../../machines/subdev/routing.js';
import {
  configOf,
  EMPTY_CONFIG,
  stateOfPads,
  stateOfRoutes,
  storedFormat,
} from '../../machines/subdev/state.js';
import { CTRL_FLAG, EVENT } from '../../uapi/controls.js';
import { WHICH } from '../../uapi/subdev.js';
import { usualControlOps } from '../usual-ops.js';
import { activeAnswer, busyRefusal } from './changes.js';
import { refreshed, withFirstFormats, withFormat } from './formats.js';
import type { Hooks } from './hooks.js';
import type { SubdevOptions } from './options.js';
import { enumerationOps, intervalOps } from './pad-ops.js';
import { situationOf, type Part } from './part.js';
import { selectionOps } from './selections.js';
import { streamingOps } from './streaming.js';

const FRAME_SYNC_DEPTH = 8;

function firstState(part: Part): SubdevState {
  const { routing, pads } = part.options;
  const state = routing
    ? stateOfRoutes(routing.routes, EMPTY_CONFIG.format)
    : stateOfPads(pads.length, () => ({}));
  return withFirstFormats({ ...part, state, controls: {}, isLinked: () => false });
}

function formatOps(part: Part): Partial<SubdevOps> {
  return {
    getFormat: storedFormat,
    setFormat(call, ask) {
      const busy = busyRefusal(part, call, ask.which);
      if (busy) return busy;
      const now = situationOf(part, call);
      const state = withFormat(now, { pad: ask.pad, stream: ask.stream }, ask.format);
      const { format } = configOf(state, ask.pad, ask.stream);
      return { out: { format }, ...activeAnswer({ ...now, state }, ask.which) };
    },
  };
}

function routingOps(part: Part): Partial<SubdevOps> {
  const { routing } = part.options;
  if (!routing) return {};
  return {
    streams: true,
    routesJoinPads: true,
    setRouting(call, { which, routes }) {
      const refusal =
        busyRefusal(part, call, which) ?? restrictionRefusal(part.entity, routes, routing.restrictions);
      if (refusal) return refusal;
      const now = { ...situationOf(part, call), state: stateOfRoutes(routes, EMPTY_CONFIG.format) };
      return activeAnswer({ ...now, state: withFirstFormats(now) }, which);
    },
  };
}

function controlOps(part: Part, state: SubdevState): Partial<SubdevOps> {
  const { options, hooks } = part;
  if (options.controls.length === 0) return {};
  const wishes = hooks.controls?.({ state, controls: {} }) ?? [];
  const controls = options.controls.map((control) => {
    const wish = wishes.find(({ id }) => id === control.id);
    return { ...control, ...wish?.range, ...(wish?.value !== undefined && { defaultValue: wish.value }) };
  });
  return {
    ...usualControlOps(controls),
    tryControl: (call, id, value) => hooks.tryControl?.(situationOf(part, call), id, value),
    setControl(call, id, value) {
      // Only the driver sets a read-only control, so it has nothing to learn from one.
      if (controls.some((control) => control.id === id && hasFlag(control, CTRL_FLAG.READ_ONLY))) return {};
      const before = situationOf(part, call);
      const now = { ...before, controls: { ...before.controls, [id]: value } };
      return activeAnswer({ ...now, state: hooks.format ? refreshed(now) : now.state }, WHICH.ACTIVE);
    },
  };
}

function validationOps(part: Part): Partial<SubdevOps> {
  const { validateLink } = part.hooks;
  if (!validateLink) return {};
  return {
    validateStream(call, { link: { source, sink }, stream, source: incoming }) {
      const refusal = validateLink(situationOf(part, call), { pad: sink.pad, stream }, incoming);
      return refusal ? [{ ...refusal, kind: 'driver', link: { source, sink }, stream }] : [];
    },
  };
}

function signalOps({
  options: { timings = [], standards = [], frameSync, frameDesc },
}: Part): Partial<SubdevOps> {
  const [[mode], [standard]] = [timings, standards];
  const events = [
    ...(mode || standard ? [{ type: EVENT.SOURCE_CHANGE }] : []),
    ...(frameSync ? [{ type: EVENT.FRAME_SYNC, depth: FRAME_SYNC_DEPTH }] : []),
  ];
  const supported = standards.reduce((mask, bits) => mask | bits, 0);
  return {
    frameDesc,
    ...(mode && { dvTimings: { modes: timings, initial: mode } }),
    ...(standard && { standards: { supported, initial: standard } }),
    ...(events.length > 0 && { hasEvents: true, events }),
  };
}

function operationsOf(part: Part): SubdevOps['operations'] {
  return Object.fromEntries(
    Object.entries(part.hooks.operations ?? {}).map(([name, run]): [string, Operation] => [
      name,
      (call, arg) => run(situationOf(part, call), arg),
    ]),
  );
}

export function subdevOptions(entity: EntityDescription): SubdevOptions {
  return entity.options as unknown as SubdevOptions;
}

export function describedSubdev(entity: EntityDescription, hooks: Hooks = {}): SubdevOps {
  const part = { entity, options: subdevOptions(entity), hooks };
  const state = firstState(part);
  const image = entity.pads.length > 0 && {
    ...formatOps(part),
    ...enumerationOps(part),
    ...intervalOps(part),
    ...selectionOps(part),
    ...routingOps(part),
    ...validationOps(part),
    ...signalOps(part),
    ...streamingOps(part),
  };
  const { sharedLock, sStreamHelper } = part.options;
  return {
    initState: () => state,
    sharedLock,
    sStreamHelper,
    operations: operationsOf(part),
    ...controlOps(part, state),
    ...image,
  };
}
