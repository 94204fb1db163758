import type { RunningBoard } from '../../actors/board.js';
import { InputError } from '../../events/input-error.js';
import { must } from '../../events/json.js';
import type { Driver } from '../../machines/driver/driver.js';
import { suggestion } from '../../media-ctl/nearest.js';
import type { LoadedBoard } from '../../scenarios/load-board.js';
import { explain, type Question } from './explain.js';
import { nodesInUse, pathOfNode, videoNodes } from './nodes.js';
import { WHY_VERSION, type Finding, type NodeReport, type WhyReport } from './report.js';
import { devicePathOf, subjectOfBoard, subjectOfDump, subjectOfRunning, type Subject } from './subject.js';
import { Trial } from './trial.js';
import { listText } from './wording.js';

export type { Finding, NodeReport, WhyReport } from './report.js';

export interface WhyOptions {
  /** An entity's name or a path in /dev. By default, every video node. */
  readonly node?: string;
  /** Whose format the fix keeps: the sensor's, by default. */
  readonly keep?: 'sensor' | 'node';
}

/** Whose format the fix keeps, for the nodes in use and for the rest. */
type Effort = (unused: boolean) => Question['keep'];

function namesOf(subject: Subject, node: string): string[] {
  const { kernelName } = subject.board.view.entity(node);
  return [node, kernelName, devicePathOf(subject, node)].filter((name) => typeof name === 'string');
}

function unknownNode(subjects: readonly Subject[], asked: string): InputError {
  const nodes = subjects.flatMap((subject) =>
    videoNodes(subject.board.view).map((node) => namesOf(subject, node)),
  );
  const all = nodes.map((names) => (names.length > 1 ? `${names.at(-1)} ("${names[0]}")` : `"${names[0]}"`));
  const hint =
    (!asked.startsWith('/dev/') && suggestion(asked, nodes.flat())) ||
    `; there is ${listText(all) || 'none'}`;
  return new InputError(`no video node is "${asked}"${hint}`, { file: subjects[0]?.board.view.board.name });
}

function answer(subjects: readonly Subject[], asked: string | undefined, effort: Effort): WhyReport {
  const nodes = subjects.flatMap((subject) => {
    const { view } = subject.board;
    const names = videoNodes(view).filter(
      (node) => asked === undefined || namesOf(subject, node).includes(asked),
    );
    const paths = new Map(names.map((node) => [node, pathOfNode(view, node)]));
    const inUse = asked === undefined ? nodesInUse(subject, paths) : new Set(names);
    const trial = new Trial(subject);
    return [...paths].map(([node, path]) =>
      explain(trial, { node, path, unused: !inUse.has(node), keep: effort(!inUse.has(node)) }),
    );
  });
  if (asked !== undefined && nodes.length === 0) throw unknownNode(subjects, asked);
  return { version: WHY_VERSION, nodes };
}

function subjectsOf({ description, drivers, paste }: LoadedBoard, everyDevice: boolean): Subject[] {
  if (!paste) return [subjectOfBoard(description, drivers)];
  return (everyDevice ? paste.devices : [paste.device]).map((device) =>
    subjectOfDump(device, paste.devices.length > 1),
  );
}

/**
 * Tries STREAMON on a board's video nodes, and says why it fails and how to fix it.
 *
 * @example
 * const [node] = why(await loadBoard('report.txt'), { node: '/dev/video0' }).nodes;
 * node.errno; // 'EPIPE'
 * node.fix; // ["media-ctl -V '…'", …]
 */
export function why(board: LoadedBoard, { node, keep = 'sensor' }: WhyOptions = {}): WhyReport {
  return answer(subjectsOf(board, false), node, () => keep);
}

/** For the command: every device of a paste unless one is chosen, and fixes for unused nodes only on request. */
export function whyOfPaste(
  board: LoadedBoard,
  {
    node,
    keep = 'sensor',
    everyDevice,
    everyFix,
  }: WhyOptions & { readonly everyDevice: boolean; readonly everyFix: boolean },
): WhyReport {
  return answer(subjectsOf(board, everyDevice), node, (unused) => (unused && !everyFix ? 'nothing' : keep));
}

/** For a board that is in use, which is left as it is. `drivers` are those that it was given beyond the built-in ones. */
export function whyNow(running: RunningBoard, node: string, drivers: readonly Driver[] = []): NodeReport {
  return must(answer([subjectOfRunning(running, drivers)], node, () => 'sensor').nodes[0], node);
}

/** Each finding of the nodes in use once, with no search for a fix. */
export function findingsOf(board: LoadedBoard): Finding[] {
  const { nodes } = answer(subjectsOf(board, false), undefined, () => 'nothing');
  const findings = nodes.filter(({ unused }) => !unused).flatMap((node) => node.findings);
  const key = ({ kind, link, pad, stream }: Finding): string => JSON.stringify([kind, link, pad, stream]);
  return findings.filter(
    (finding, index) => index === findings.findIndex((other) => key(other) === key(finding)),
  );
}

/** Whether a node that is in use would fail to start, or would get no frame. */
export function anyFails({ nodes }: WhyReport): boolean {
  return nodes.some(
    ({ unused, errno, findings }) =>
      !unused && (errno || findings.some(({ kind }) => kind !== 'two-sources')),
  );
}
