/** A goal is something that a suite should show. Each is a string, so that sets of them are cheap. */
import type { AnyMachineSnapshot, InspectionEvent } from 'xstate';
import type { Answer } from '../../actors/calls.js';
import { isObject, must } from '../../events/json.js';
import { stateName } from '../../machines/kit/model.js';
import { isIoctl } from '../../uapi/ioctls/index.js';
import { chartItems } from './chart-items.js';
import type { PlayedMove } from './played.js';

export const stateGoal = (machine: string, state: string): string => `state\n${machine}\n${state}`;
export const transitionGoal = (machine: string, name: string): string => `transition\n${machine}\n${name}`;
export const errnoGoal = (call: string, errno: string): string => `errno\n${call}\n${errno}`;

export function errnoOfGoal(goal: string): { call: string; errno: string } | undefined {
  const [kind, call = '', errno = ''] = goal.split('\n');
  return kind === 'errno' ? { call, errno } : undefined;
}

/** The active states and those that hold them. */
export function stateGoals(machine: string, state: string): string[] {
  return state.split(' ').flatMap((region) => {
    const path = region.split('.');
    return path.map((_, depth) => stateGoal(machine, path.slice(0, depth + 1).join('.')));
  });
}

/** What XState says that it did in one microstep, so eventless transitions and passing states count too. */
export function microstepGoals(event: InspectionEvent): string[] {
  if (event.type !== '@xstate.microstep') return [];
  const { machine, value } = event.snapshot as AnyMachineSnapshot;
  const { transitions } = chartItems(machine);
  return [
    ...event._transitions.map((taken) =>
      transitionGoal(machine.id, must(transitions.get(taken), `a transition of ${machine.id}`).name),
    ),
    ...stateGoals(machine.id, stateName(value)),
  ];
}

/** Without its names and numbers, a reason stands for the rule that refused. */
const ruleOf = (reason: string): string => reason.replace(/"[^"]*"|\w*\d\w*/g, '').replace(/\W+/g, ' ');

const RESULT_FIELDS = ['flags', 'status', 'ret'];

/** Calls from the kernel's side have no errno: they tell their result by which fields they give. */
function shapeOf(out: unknown): string {
  const fields = Object.entries(isObject(out) ? out : {});
  return fields.map(([key, value]) => (RESULT_FIELDS.includes(key) ? `${key}=${String(value)}` : key)).join();
}

export function answerGoals(call: string, { errno, reason = '', out, violations }: Answer): string[] {
  return [
    ...(errno
      ? [errnoGoal(call, errno), `refusal\n${call}\n${ruleOf(reason)}`]
      : [`success\n${call}\n${isIoctl(call) ? '' : shapeOf(out)}`]),
    ...violations.map(({ rule }) => `violation\n${rule}`),
  ];
}

/** That a driver lacks an operation need not be shown again for each entity. */
export function moveGoals({ name, acts }: PlayedMove, scope = ''): string[] {
  const results = [...new Set(acts.map(({ errno }) => errno))];
  return results.every((errno) => errno === 'ENOTTY') ? [] : [`move\n${scope}\n${name}\n${results.join()}`];
}
