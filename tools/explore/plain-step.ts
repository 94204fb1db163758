/** Steps a chart with its own guards and actions, but without XState's snapshots, which cost more than the rules. */
import { must } from '../../events/json.js';
import type { Chart, Model, Transition } from '../../machines/kit/model.js';
import type { Delivery } from '../../machines/kit/port.js';

export interface PlainActor {
  /** Such as "continuous.queued". */
  readonly state: string;
  readonly context: object;
}

export type Stepper = (model: Model<object>, actor: PlainActor, event: Delivery) => PlainActor;

interface Candidate {
  readonly guard?: string;
  readonly actions: readonly string[];
  readonly state?: string;
}

const EVENTLESS = '';

function nodeAt(chart: Chart, path: readonly string[]): Chart {
  const node = path.reduce((parent, name) => must(parent.states?.[name], `state ${path.join('.')}`), chart);
  if (node.type === 'parallel' || node.entry)
    throw new Error('the search cannot step parallel states or entry actions');
  return node;
}

function leafBelow(chart: Chart, path: readonly string[]): string {
  const { initial } = nodeAt(chart, path);
  return initial ? leafBelow(chart, [...path, initial]) : path.join('.');
}

/** As in XState, an exact type comes before "list.*", and that before "*". */
function transitionsFor({ on = {}, always = [] }: Chart, type: string): readonly Transition[] {
  if (type === EVENTLESS) return [always].flat();
  const matching = Object.keys(on).filter(
    (key) => key === type || (key.endsWith('*') && type.startsWith(key.slice(0, -1))),
  );
  return matching
    .sort((a, b) => Number(b === type) - Number(a === type) || b.length - a.length)
    .flatMap((key) => on[key] ?? []);
}

/** From the state itself up to the root. */
function candidatesOf(chart: Chart, state: string, type: string): Candidate[] {
  const names = state.split('.');
  return [...names.map((_, up) => names.slice(0, names.length - up)), []].flatMap((path) =>
    transitionsFor(nodeAt(chart, path), type).map(({ guard, actions = [], target }) => {
      const base = target?.startsWith('#') ? [] : target?.startsWith('.') ? path : path.slice(0, -1);
      const below = target?.replace(/^(#[^.]*)?\./, '').split('.');
      return { guard, actions: [actions].flat(), state: below && leafBelow(chart, [...base, ...below]) };
    }),
  );
}

const cache = new Map<Chart, Map<string, Map<string, Candidate[]>>>();

function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export const plainStep: Stepper = ({ chart, guards, actions }, { state, context }, event) => {
  const states = entryOf(cache, chart, () => new Map<string, Map<string, Candidate[]>>());
  for (let type = event.type; ; type = EVENTLESS) {
    const types = entryOf(states, state, () => new Map<string, Candidate[]>());
    const taken = entryOf(types, type, () => candidatesOf(chart, state, type)).find(
      ({ guard }) => !guard || guards[guard]?.(context, event as never),
    );
    if (!taken) return { state, context };
    for (const action of taken.actions) {
      const update = actions[action]?.(context, event as never);
      if (update) context = { ...context, ...update };
    }
    state = taken.state ?? state;
  }
};
