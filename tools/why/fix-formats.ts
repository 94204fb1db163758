/** Carries formats from the sources to the nodes. What a pad refuses is asked of the nearest pad upstream that can give it. */
import { hasRouting, inputsOf, isMetadataNode, type PadStream } from '../../drivers/generic/roles.js';
import type { BoardView } from '../../machines/driver/view.js';
import { isEnabled, type GraphLink } from '../../machines/media-device/graph.js';
import { nodeEnds, streamsOnPad } from '../../machines/pipeline/validate.js';
import { nodeFaults, pipelineLinks, touchesNode } from './faults.js';
import { busFormatFor, fixNode } from './fix-node.js';
import {
  conversionOf,
  formatOf,
  grant,
  settleMemoryInput,
  settleSink,
  settleSource,
  type Pass,
  type Wish,
} from './fix-pads.js';
import { linksInto, sinkOf, sourceOf, streamInto, streamKey, type Hop } from './hops.js';
import type { StaleSelection } from './selections.js';
import { isModelled, knowsFormat } from './subject.js';
import type { Trial } from './trial.js';

const MOST_PASSES = 16;

export interface FormatGoal {
  readonly node: string;
  /** The node at the end of its path, which is another if `node` is an input. */
  readonly capture: string;
  /** Whether the pipeline is to follow the node, rather than the sensor. */
  readonly keepNode: boolean;
  readonly mayUseYavta: boolean;
  readonly stale: readonly StaleSelection[];
  /** Further nodes whose pipelines are to be carried too. */
  readonly bystanders: readonly string[];
}

interface Refusal {
  readonly pad: PadStream;
  readonly wish: Wish;
}

function hopsInto(view: BoardView, sink: PadStream): Hop[] {
  return linksInto(view, sink)
    .filter(isEnabled)
    .map((link) => ({ link, stream: sink.stream }));
}

function hopsOf(view: BoardView, link: GraphLink): Hop[] {
  const kind = view.entity(link.sink.entity).kind;
  const streams =
    kind === 'subdev' ? streamsOnPad(view, link.sink) : [kind === 'video' ? streamInto(view, link) : 0];
  return streams.map((stream) => ({ link, stream }));
}

/** Every stream on every link of the nodes' pipelines, each after those that feed it. */
function orderedHops(view: BoardView, nodes: readonly string[]): Hop[] {
  const [seen, ordered] = [new Set<string>(), [] as Hop[]];
  const visit = (hop: Hop): void => {
    const key = `${hop.link.id}/${hop.stream}`;
    if (seen.has(key)) return;
    seen.add(key);
    for (const input of inputsOf(view, sourceOf(hop))) hopsInto(view, input).forEach(visit);
    ordered.push(hop);
  };
  for (const node of nodes) for (const link of pipelineLinks(view, node)) hopsOf(view, link).forEach(visit);
  return ordered.filter(
    ({ link }) =>
      hasRouting(view, link.source.entity) ||
      ![link.source, link.sink].some(({ entity }) => isMetadataNode(view.entity(entity))),
  );
}

/** Whether a node's format matters to the start of `target`: its own, its input's, and any that the core validates. */
export function matters(view: BoardView, link: GraphLink, target: string): boolean {
  const { node, isCapture } = nodeEnds(view, link);
  const isOnlyInput = !isCapture && linksInto(view, link.sink).filter(isEnabled).length === 1;
  return node === target || isOnlyInput || !!view.videoOps(node).validateLink;
}

function carry(
  pass: Pass,
  hops: readonly Hop[],
  { capture: target, mayUseYavta }: FormatGoal,
): Refusal | undefined {
  const { trial } = pass;
  const { view, subject } = trial;
  const settled = new Set<string>();
  for (const [index, hop] of hops.entries()) {
    const source = sourceOf(hop);
    if (view.entity(source.entity).kind === 'video') {
      if (matters(view, hop.link, target)) settleMemoryInput(pass, hop, hops.slice(index + 1));
      continue;
    }
    const sink = view.entity(hop.link.sink.entity);
    // A statistics engine has one pad and no format.
    if (sink.kind === 'subdev' && sink.pads.length === 1 && !formatOf(trial, sinkOf(hop))) continue;
    if (!settled.has(streamKey(source))) settleSource(pass, hop);
    settled.add(streamKey(source));
    const wish = settleSink(pass, hop);
    if (wish) return { pad: source, wish };
  }
  for (const { link } of hops.filter(
    (hop) => touchesNode(view, hop.link) && matters(view, hop.link, target),
  )) {
    const { node, pad, stream } = nodeEnds(view, link);
    const wish =
      (!knowsFormat(subject, node) || nodeFaults(view, link).length > 0) && fixNode(trial, link, mayUseYavta);
    if (wish) return { pad: { ...pad, stream }, wish };
  }
  return undefined;
}

/** The pad and those upstream of it at which a format can be chosen, nearest first. */
function choicePoints(
  view: BoardView,
  pad: PadStream,
  seen = new Set<string>(),
): { pad: PadStream; input?: PadStream }[] {
  if (seen.has(streamKey(pad))) return [];
  seen.add(streamKey(pad));
  const input = inputsOf(view, pad).find((sink) => hopsInto(view, sink).length > 0);
  const [hop] = input ? hopsInto(view, input) : [];
  if (!input || !hop) return [{ pad }];
  const isMemory = view.entity(hop.link.source.entity).kind === 'video';
  return [{ pad, input }, ...(isMemory ? [{ pad: input }] : choicePoints(view, sourceOf(hop), seen))];
}

/** Size and the rest are placed apart, as a scaler may give the one and a converter the other. */
function placeWish(
  trial: Trial,
  { pad, wish }: Refusal,
  wishes: Map<string, Wish>,
  tried: Set<string>,
): boolean {
  const now = formatOf(trial, pad);
  const { width, height, ...rest } = wish;
  const size = (width ?? height) && now ? { width: width ?? now.width, height: height ?? now.height } : {};
  const placed = [size, rest]
    .filter((part) => Object.keys(part).length > 0)
    .map((part) => {
      const point = choicePoints(trial.view, pad).find(({ pad: at, input }) => {
        const attempt = `${streamKey(at)} ${JSON.stringify(part)}`;
        const isNew = !tried.has(attempt);
        tried.add(attempt);
        // An unknown driver's pad takes anything on the model, so only its record counts.
        const converts =
          !input ||
          isModelled(trial.subject) ||
          !!conversionOf(trial, at, input)[part === size ? 'size' : 'code'];
        return isNew && converts && trial.peek(() => grant(trial, at, part));
      });
      if (point) wishes.set(streamKey(point.pad), { ...wishes.get(streamKey(point.pad)), ...part });
      return !!point;
    });
  return placed.includes(true);
}

/** What the node would refuse of its pad's format, if it were to stay as it is. */
function nodeRefusal(trial: Trial, hops: readonly Hop[], node: string): Refusal | undefined {
  const hop = hops.find(({ link }) => link.sink.entity === node);
  const now = hop && formatOf(trial, sourceOf(hop));
  if (!now || !knowsFormat(trial.subject, node)) return undefined;
  const needed = Object.entries(busFormatFor(trial.subject, node, now));
  return {
    pad: sourceOf(hop),
    wish: Object.fromEntries(needed.filter(([key, value]) => now[key as keyof Wish] !== value)),
  };
}

/** Gives the selections that the fix resets, or nothing if the formats cannot be made to agree. */
export function fixFormats(trial: Trial, goal: FormatGoal): StaleSelection[] | undefined {
  const { node, keepNode, stale, bystanders } = goal;
  const start = trial.mark();
  const hops = orderedHops(trial.view, [node, ...bystanders]);
  const [wishes, tried] = [new Map<string, Wish>(), new Set<string>()];
  const nodeFormat = trial.view.queue(node).format;
  for (let passes = 0; passes < MOST_PASSES; passes++) {
    const pass = { trial, wishes, stale: [...stale] };
    const refusal = carry(pass, hops, goal);
    if (!refusal && (!keepNode || trial.view.queue(node).format === nodeFormat)) return pass.stale;
    // Nodes are set last, so taking their commands back leaves the pads as they were carried.
    const forPads = trial.commands.slice(start.commands.length).filter(({ stage }) => stage < 3);
    trial.back(start);
    trial.run(...forPads);
    const wanted = refusal ?? nodeRefusal(trial, hops, node);
    if (!wanted || !placeWish(trial, wanted, wishes, tried)) break;
    trial.back(start);
  }
  trial.back(start);
  return undefined;
}
