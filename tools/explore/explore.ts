import { InputError } from '../../events/input-error.js';
import { PLANTED_FAULTS, type PlantedFault } from '../../events/messages/display-list.js';
import { rememberingStep } from './core.js';
import { counterexample } from './counterexample.js';
import { CALLERS, createCall, type Bounds, type Caller } from './moves.js';
import { BUILT_IN_CHECKS, checkOf, type Property } from './properties.js';
import { search } from './search.js';
import { callerMoves, firstWorlds, type World } from './world.js';

const DEFAULT_BOUNDS: Bounds = { commits: 4, lists: 4, bodies: 2 };
const DEFAULT_MAX_STATES = 1_000_000;
const LIMITS = { commits: 1000, lists: 64, bodies: 64, maxStates: 10_000_000 };

export interface ExploreOptions extends Partial<Bounds> {
  /** `page-flip` by default, unless the fault lies where only `free-running` goes. */
  readonly caller?: Caller;
  readonly fault?: PlantedFault;
  readonly maxStates?: number;
  /** Checked beside the built-in ones. */
  readonly properties?: readonly Property[];
  readonly onProgress?: (states: number) => void;
}

export interface ExploreViolation {
  readonly property: string;
  readonly reason: string;
  /** The length of the shortest run that shows it. */
  readonly steps: number;
  /** That run in words, a line a step. */
  readonly story: readonly string[];
  /** The same run as the text of a scenario and of a transcript. A `sometimes` property has neither. */
  readonly scenario?: string;
  readonly transcript?: string;
}

export interface ExploreResult {
  readonly caller: Caller;
  readonly fault: PlantedFault | null;
  readonly bounds: Bounds;
  readonly states: number;
  /** False if the search stopped at `maxStates`. */
  readonly complete: boolean;
  readonly properties: readonly string[];
  readonly violations: readonly ExploreViolation[];
}

function checkOptions(options: ExploreOptions): void {
  for (const [name, known] of [
    ['caller', CALLERS],
    ['fault', PLANTED_FAULTS],
  ] as const) {
    const value = options[name];
    if (value !== undefined && !(known as readonly string[]).includes(value))
      throw new InputError(`unknown ${name} "${value}"; it is one of ${known.join(', ')}`);
  }
  for (const [name, limit] of Object.entries(LIMITS)) {
    const value = options[name as keyof typeof LIMITS] ?? 1;
    if (!Number.isInteger(value) || value < 1 || value > limit)
      throw new InputError(`${name} must be from 1 to ${limit}, not ${value}`);
  }
}

/**
 * Searches every interleaving of a caller, the display-list manager and the hardware, within bounds.
 *
 * @example
 * const { complete, violations } = explore({ caller: 'free-running' });
 * for (const { property, story } of violations) console.log(property, story);
 */
export function explore(options: ExploreOptions = {}): ExploreResult {
  checkOptions(options);
  const {
    fault,
    caller = fault === 'pending-not-freed' ? 'free-running' : 'page-flip',
    maxStates = DEFAULT_MAX_STATES,
    onProgress,
  } = options;
  const {
    commits = DEFAULT_BOUNDS.commits,
    lists = DEFAULT_BOUNDS.lists,
    bodies = DEFAULT_BOUNDS.bodies,
  } = options;
  const bounds = { commits, lists, bodies };
  const checks = [...BUILT_IN_CHECKS, ...(options.properties ?? []).map(checkOf)];
  const { states, complete, failures } = search({
    first: firstWorlds(bounds, fault),
    callerMoves: (world) => callerMoves(world, caller, bounds),
    step: rememberingStep(),
    checks,
    maxStates,
    onProgress,
  });
  const violations = failures.map(({ check, trace }): ExploreViolation => {
    if (!trace) return { property: check.name, reason: 'it holds in no state', steps: 0, story: [] };
    const reasonAt = (world: World): string => check.fault(world) ?? '';
    const { last, ...forms } = counterexample(
      (world) => `${check.name}: ${reasonAt(world)}`,
      createCall(bounds, fault),
      trace,
    );
    return { property: check.name, reason: reasonAt(last), steps: trace.moves.length, ...forms };
  });
  return {
    caller,
    fault: fault ?? null,
    bounds,
    states,
    complete,
    properties: checks.map(({ name }) => name),
    violations,
  };
}
