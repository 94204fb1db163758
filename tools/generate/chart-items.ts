/** The states and transitions of a machine, named as coverage reports name them. */
import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from 'xstate';

export interface ChartTransition {
  /** `idle: pipeline.start [heldByAnother]` */
  readonly name: string;
  /** Empty for the machine's root. */
  readonly source: string;
  /** Empty for an eventless transition. */
  readonly event: string;
  readonly guard: string | undefined;
  readonly target: string | undefined;
}

export interface ChartItems {
  readonly states: readonly string[];
  readonly transitions: ReadonlyMap<AnyTransitionDefinition, ChartTransition>;
}

const statePath = (node: AnyStateNode): string => node.path.join('.');

function nodesUnder(node: AnyStateNode): AnyStateNode[] {
  return Object.values(node.states).flatMap((child) => [child, ...nodesUnder(child)]);
}

function described(definition: AnyTransitionDefinition): ChartTransition {
  const source = statePath(definition.source);
  const event = definition.eventType;
  const guard = definition.guard as string | undefined;
  const target = definition.target?.map(statePath).join(' ');
  const parts = [event || 'always', guard && `[${guard}]`, target && `-> ${target}`];
  return {
    name: `${source || 'any state'}: ${parts.filter(Boolean).join(' ')}`,
    source,
    event,
    guard,
    target,
  };
}

const known = new WeakMap<AnyStateMachine, ChartItems>();

export function chartItems(machine: AnyStateMachine): ChartItems {
  let items = known.get(machine);
  if (!items) {
    const nodes = nodesUnder(machine.root);
    const definitions = [machine.root, ...nodes].flatMap((node) => [
      ...[...node.transitions.values()].flat(),
      ...(node.always ?? []),
    ]);
    const transitions = new Map(definitions.map((definition) => [definition, described(definition)]));
    known.set(machine, (items = { states: nodes.map(statePath), transitions }));
  }
  return items;
}
