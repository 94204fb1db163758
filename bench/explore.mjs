// explore against xstate/graph's getShortestPaths on the same model, and the memory of a million states.
import { spawnSync } from 'node:child_process';
import { assign, createMachine, transition } from 'xstate';
import { getShortestPaths } from 'xstate/graph';
import { explore } from '../dist/lib/index.js';
import { stateName } from '../dist/lib/machines/kit/model.js';
import { coreOf, edgeFrom } from '../dist/lib/tools/explore/core.js';
import { afterMove, callerMoves, firstWorlds, hardwareMoves } from '../dist/lib/tools/explore/world.js';

const BOUNDS = { commits: 3, lists: 4, bodies: 2 };
const CALLER = 'free-running';

function xstateStep({ machine }, { state, context }, event) {
  const value = state.split('.').reduceRight((inner, name) => ({ [name]: inner }));
  const [next] = transition(machine, machine.resolveState({ value, context }), event);
  return { state: stateName(next.value), context: next.context };
}

/** The same caller, timing and machines, with every step taken by XState. */
function shortestPaths(first) {
  const step = (core, move) => edgeFrom(core, move, coreOf, xstateStep);
  const machine = createMachine({
    context: first,
    on: { '*': { actions: assign(({ context, event }) => afterMove(context, event.type, step)) } },
  });
  const events = ({ context }) =>
    [...callerMoves(context, CALLER, BOUNDS), ...hardwareMoves(context)].map((type) => ({ type }));
  return getShortestPaths(machine, { events, serializeState: ({ context }) => JSON.stringify(context) })
    .length;
}

/** By processor time, so that other work on the machine matters less. */
function rate(work) {
  const start = process.cpuUsage();
  const states = work();
  const { user, system } = process.cpuUsage(start);
  return { states, perSecond: states / ((user + system) / 1e6) };
}

const search = () => explore({ caller: CALLER, ...BOUNDS }).states;
const theirs = rate(() => firstWorlds(BOUNDS).reduce((sum, first) => sum + shortestPaths(first), 0));
for (let warmUp = 0; warmUp < 3; warmUp++) search();
const ours = rate(search);
console.log(`explore:          ${ours.states} states, ${Math.round(ours.perSecond)} a second`);
console.log(`getShortestPaths: ${theirs.states} states, ${Math.round(theirs.perSecond)} a second`);
console.log(`ratio:            ${(ours.perSecond / theirs.perSecond).toFixed(1)} (target: 15 or more)`);

const million = `const { explore } = await import(${JSON.stringify(new URL('../dist/lib/index.js', import.meta.url).href)});
  const { states } = explore({ caller: '${CALLER}', commits: 6 });
  console.log(states + ' states in ' + Math.round(process.resourceUsage().maxRSS / 1024) + ' MiB (target: 1024 or less)');`;
spawnSync(process.execPath, ['--input-type=module', '-e', million], { stdio: 'inherit' });
