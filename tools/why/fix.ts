/** Looks for the gentlest fix, and proves it on the model. */
import type { Command } from './commands.js';
import { fixFormats } from './fix-formats.js';
import { fixGraph } from './fix-graph.js';
import { formatOf } from './fix-pads.js';
import { CHANGE, sinkOf, sourceOf } from './hops.js';
import { pathOfNode, videoNodes } from './nodes.js';
import { formatNotes } from './notes.js';
import type { Path } from './path.js';
import { sameSize, staleSelections, type StaleSelection } from './selections.js';
import type { Trial } from './trial.js';
import { formatText } from './wording.js';

export interface Fix {
  readonly commands: readonly Command[];
  readonly stale: readonly StaleSelection[];
  /** What else it changes. */
  readonly notes: readonly string[];
  /** What cannot be known of the formats that it leaves. */
  readonly formatNotes: readonly string[];
}

/** A new routing table resets every stream of its entity, so the other nodes behind it need their formats again. */
function bystandersOf(trial: Trial, node: string): string[] {
  const { view } = trial;
  if (!trial.commands.some(({ stage }) => stage === 1)) return [];
  return videoNodes(view).filter((other) => {
    const { cost, hops } = pathOfNode(view, other);
    return other !== node && cost < CHANGE && hops.some(({ link }) => trial.isRerouted(link.source.entity));
  });
}

/** Only an entity's last routing table counts. */
function inOrder(commands: readonly Command[]): Command[] {
  const target = ({ text }: Command): string | undefined => text.split(' [')[0];
  return commands
    .filter(
      (command, index) =>
        command.stage !== 1 || !commands.slice(index + 1).some((later) => target(later) === target(command)),
    )
    .sort((a, b) => a.stage - b.stage);
}

function sourceNotes(trial: Trial, { hops: [first] }: Path): string[] {
  const pad =
    first && (trial.view.entity(first.link.source.entity).kind === 'video' ? sinkOf(first) : sourceOf(first));
  const [was, now] = pad ? [trial.original(pad)?.format, formatOf(trial, pad)] : [];
  if (!pad || !was?.width || !now || (sameSize(was, now) && was.code === now.code)) return [];
  const [from, to] = [was, now].map((format) => formatText(trial.subject, format));
  return [`The fix changes the format of "${pad.entity}" from ${from} to ${to}.`];
}

function fixAlong(
  trial: Trial,
  node: string,
  path: Path,
  alone: boolean,
  keepNode: boolean,
): Fix | undefined {
  const start = trial.mark();
  const known = staleSelections(trial, path);
  if (!fixGraph(trial, node, path, alone)) return undefined;
  const bystanders = alone ? [] : bystandersOf(trial, node);
  const goal = {
    node,
    capture: path.hops.at(-1)?.link.sink.entity ?? node,
    keepNode,
    stale: known,
    bystanders,
  };
  const stale =
    fixFormats(trial, { ...goal, mayUseYavta: false }) ?? fixFormats(trial, { ...goal, mayUseYavta: true });
  if (!stale) return undefined;
  const tried = trial.commands.slice(start.commands.length);
  const commands = inOrder(tried);
  // The proof holds only for the order in which they are printed.
  if (tried.some((command, index) => command !== commands[index])) {
    trial.back(start);
    if (!trial.run(...commands)) return undefined;
  }
  if (trial.streamOn(node, true)) return undefined;
  const isolated = alone ? ['The fix switches off what else is linked or routed to this path.'] : [];
  return {
    commands,
    stale,
    notes: [...isolated, ...sourceNotes(trial, path)],
    formatNotes: formatNotes(trial, node, path),
  };
}

/** First with all else left on, then with the path on its own, then by the shortest path that there is. */
export function findFix(trial: Trial, node: string, path: Path, keepNode: boolean): Fix | undefined {
  if (path.deadEnd) return undefined;
  const along = (way: Path, alone: boolean): Fix | undefined =>
    trial.peek(() => fixAlong(trial, node, way, alone, keepNode));
  return along(path, false) ?? along(path, true) ?? along(pathOfNode(trial.view, node, true), true);
}
