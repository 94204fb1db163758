import type { Chart, Transition, Transitions } from '../../../machines/kit/model.js';

export interface FlatState {
  /** As a log names it: "continuous.queued". The machine itself is the empty path. */
  readonly path: string;
  readonly description: string;
  readonly isLeaf: boolean;
  /** Whether the machine starts in it. */
  readonly isInitial: boolean;
  /** The events that it takes without leaving. */
  readonly stays: readonly string[];
}

export interface FlatTransition {
  /** A leaf, or a compound state whose transition holds for every state inside it. */
  readonly from: string;
  readonly to: string;
  /** "list.commit [updatePending]"; one that needs no event is only its guard. */
  readonly triggers: readonly string[];
}

/** A chart as a plain graph, which the docs and the page both draw. */
export interface FlatChart {
  readonly states: readonly FlatState[];
  readonly transitions: readonly FlatTransition[];
}

const inside = (path: string, name: string): string => (path ? `${path}.${name}` : name);
const listed = (transitions: Transitions = []): Transition[] => [transitions].flat();

function nodesOf(chart: Chart, path = ''): [string, Chart][] {
  const children = Object.entries(chart.states ?? {});
  return [[path, chart], ...children.flatMap(([name, child]) => nodesOf(child, inside(path, name)))];
}

/** XState's three ways to name a target: ".child", "#machine.path" and "sibling". */
function targetPath(from: string, target: string): string {
  if (target.startsWith('.')) return inside(from, target.slice(1));
  if (target.startsWith('#')) return target.split('.').slice(1).join('.');
  return inside(from.split('.').slice(0, -1).join('.'), target);
}

export function flatChart(chart: Chart): FlatChart {
  const nodes = new Map(nodesOf(chart));
  const leavesEntered = (path: string): string[] => {
    const { states, initial, type } = nodes.get(path) ?? {};
    if (!states) return [path];
    const entered = type === 'parallel' ? Object.keys(states) : [initial ?? ''];
    return entered.flatMap((name) => leavesEntered(inside(path, name)));
  };
  const initial = leavesEntered('');
  const transitions = new Map<string, FlatTransition>();
  const states = [...nodes].map(([from, { on = {}, always, states: children, description = '' }]) => {
    const stays = new Set<string>();
    for (const [event, choices] of [...Object.entries(on), ['', always] as const])
      for (const { target, guard } of listed(choices)) {
        const trigger = [event, guard && `[${guard}]`].filter(Boolean).join(' ');
        for (const to of target === undefined ? [from] : leavesEntered(targetPath(from, target))) {
          const key = `${from} ${to}`;
          if (to === from) stays.add(trigger);
          else
            transitions.set(key, {
              from,
              to,
              triggers: [...(transitions.get(key)?.triggers ?? []), trigger],
            });
        }
      }
    return {
      path: from,
      description,
      isLeaf: !children,
      isInitial: initial.includes(from),
      stays: [...stays],
    };
  });
  return { states, transitions: [...transitions.values()] };
}

/** The states that a drawing needs: the leaves, and each compound state that a transition leaves. */
export function drawnStates({ states, transitions }: FlatChart): FlatState[] {
  return states.filter(({ path, isLeaf }) => isLeaf || transitions.some(({ from }) => from === path));
}

export function stateLabel({ path, isLeaf }: FlatState): string {
  if (isLeaf) return path;
  return path ? `any ${path} state` : 'any state';
}
