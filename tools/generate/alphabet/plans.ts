/** Chooses which pipelines a suite starts, by trying them on the board. */
import type { BoardDescription } from '../../../events/board-description.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { distinct } from '../../../machines/kit/distinct.js';
import { isSinkPad } from '../../../machines/subdev/state.js';
import type { Tester } from '../tester.js';
import { chainSignature, chainsOf, entitiesOf, forkingPairs, mergingPairs, type Chain } from './chains.js';
import { nodeCodes } from './pixel-formats.js';
import { nodesOfPlan, setUp, type Plan } from './set-up.js';
import { codesOf, isSubdev, isVideo, label, streamsOn } from './survey.js';
import { holdsImages } from './video-formats.js';

const MAX_CHAINS = 12;
const MAX_CODES_TRIED = 16;
const MAX_PAIRS = 4;
const MAX_PAIRS_TRIED = 12;

interface Tried extends Plan {
  /** How many of its nodes start, one after another, before one is refused. */
  readonly started: number;
  readonly streams: boolean;
}

export interface TriedPlan extends Tried {
  readonly title: string;
}

/** By its ends, and if an earlier plan has the same, by the first entity that none of those before it has. */
function titled(view: BoardView, plans: readonly Tried[]): TriedPlan[] {
  const [titles, seen] = [new Set<string>(), new Set<string>()];
  return plans.map((plan) => {
    const names = plan.chains.map((chain) => entitiesOf(chain).map((name) => label(view, name)));
    const end = (at: number): string => [...new Set(names.map((chain) => chain.at(at)))].join(' and ');
    const [ends, novel] = [`${end(0)} to ${end(-1)}`, names.flat().find((name) => !seen.has(name))];
    const title = titles.has(ends) && novel ? `${ends} through ${novel}` : ends;
    titles.add(ends);
    for (const name of names.flat()) seen.add(name);
    return { ...plan, title };
  });
}

function sourceCodes(view: BoardView, [chain]: readonly Chain[]): number[] {
  const source = chain?.[0]?.source;
  if (source && isSubdev(view, source.entity))
    return codesOf(view, { ...source, stream: streamsOn(view, source.entity, source.pad)[0] ?? 0 });
  if (!source || !isVideo(view, source.entity)) return [];
  return [...new Set([...nodeCodes(view, source.entity).values()].flat())];
}

export function startedNodes(tester: Tester, plan: Plan): number {
  return tester.trial(() => {
    let started = 0;
    const { invalid, acts } = tester.play({
      name: '',
      topic: '',
      run(t) {
        setUp(t, plan);
        for (const node of nodesOfPlan(t.view, plan)) {
          if (t.do({ kind: 'stream-on', node }).errno) break;
          started++;
        }
      },
    });
    const refused = acts.some(({ act, errno }) => errno && act.kind !== 'stream-on');
    return invalid || refused ? 0 : started;
  });
}

/** With the first of its source's codes that lets it start, if one does. */
function tried(tester: Tester, chains: readonly Chain[]): Tried {
  const { view } = tester;
  const result = (code: number | undefined, started: number): Tried => {
    const streams = started === nodesOfPlan(view, { chains }).length;
    return { chains, code, started, streams };
  };
  for (const code of [undefined, ...sourceCodes(view, chains).slice(1, MAX_CODES_TRIED)]) {
    const started = startedNodes(tester, { chains, code });
    if (started > 0) return result(code, started);
  }
  return result(undefined, 0);
}

/** Those unlike any before them come first. */
function variedFirst<Item>(items: readonly Item[], kindOf: (item: Item) => string): Item[] {
  return [...new Set([...distinct(items, kindOf), ...items])];
}

function choosePlans(tester: Tester): TriedPlan[] {
  const { view } = tester;
  const isImageNode = (node: string): boolean => holdsImages(view, node) && isSinkPad(view.entity(node), 0);
  const results = new Map<Chain, Tried>();
  const single = (chain: Chain): Tried => {
    const result = results.get(chain) ?? tried(tester, [chain]);
    results.set(chain, result);
    return result;
  };
  const chains = variedFirst(
    chainsOf(view, isImageNode, (chain) => single(chain).streams),
    (chain) => chainSignature(view, chain),
  ).slice(0, MAX_CHAINS);
  const singles = chains.map(single);
  const kindOf = (pair: readonly Chain[]): string =>
    `${pair.map((chain) => chainSignature(view, chain)).join()} ${entitiesOf(pair.flat()).length}`;
  const pairs = distinct([...mergingPairs(view, isImageNode), ...forkingPairs(chains)], kindOf)
    .slice(0, MAX_PAIRS_TRIED)
    .map((pair) => tried(tester, pair))
    .filter(({ started }) => started > 0);
  const streamingFirst = (plans: Tried[]): Tried[] =>
    plans.sort((a, b) => Number(b.streams) - Number(a.streams));
  return titled(view, [...streamingFirst(singles), ...streamingFirst(pairs).slice(0, MAX_PAIRS)]);
}

const chosen = new WeakMap<BoardDescription, readonly TriedPlan[]>();

/** Single chains that stream, then those that do not, then pairs of chains. The tester's board is to be fresh. */
export function plansOf(tester: Tester): readonly TriedPlan[] {
  const plans = chosen.get(tester.view.board) ?? choosePlans(tester);
  chosen.set(tester.view.board, plans);
  return plans;
}
