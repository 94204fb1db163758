import type { RunningBoard } from '../../actors/board.js';
import { InputError } from '../../events/input-error.js';
import { must } from '../../events/json.js';
import type { Driver } from '../../machines/driver/driver.js';
import { isDataLink, isEnabled } from '../../machines/media-device/graph.js';
import { linkFaults } from '../../machines/pipeline/validate.js';
import { suggestion } from '../../events/nearest.js';
import type { LoadedBoard } from '../../scenarios/load-board.js';
import { explain, needsFix, type Question } from './explain.js';
import { faultFinding } from './fault-findings.js';
import { capturesImages, nodesInUse, pathOfNode, videoNodes } from './nodes.js';
import { pathFinder } from './path.js';
import { covers, placeKey, WHY_VERSION, type Finding, type NodeReport, type WhyReport } from './report.js';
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

/** `brief` leaves out the nodes that are not in use, and the fixes that another node's would repeat. */
interface Request {
  readonly node?: string;
  readonly keep: Question['keep'];
  readonly brief?: boolean;
}

export interface Survey extends WhyReport {
  /** The nodes that a brief answer leaves out. */
  readonly skipped: readonly string[];
}

/** The first finding of each key. */
function distinct(findings: readonly Finding[], keyOf: (finding: Finding) => string): Finding[] {
  const seen = new Set<string>();
  return findings.filter((finding) => !seen.has(keyOf(finding)) && seen.add(keyOf(finding)));
}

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

function surveyBoard(subject: Subject, { node: asked, keep, brief }: Request): Omit<Survey, 'version'> {
  const { view } = subject.board;
  const all = videoNodes(view);
  const names = all.filter((node) => asked === undefined || namesOf(subject, node).includes(asked));
  const finder = pathFinder(view);
  const paths = new Map(names.map((node) => [node, pathOfNode(view, node, false, finder)]));
  const inUse = asked === undefined ? nodesInUse(subject, paths) : new Set(names);
  const links =
    all.length > 0 ? [] : view.graph().links.filter((link) => isDataLink(link) && isEnabled(link));
  const findings = links
    .flatMap((link) => linkFaults(view, link))
    .map((fault) => faultFinding(subject, fault, ''));
  const trial = new Trial(subject);
  const reports = new Map<string, NodeReport>();
  // Image captures go first, as their fixes mostly mend the other nodes of their pipelines too.
  for (const isMain of [true, false])
    for (const [node, path] of paths) {
      if (capturesImages(view, node) !== isMain || (brief && !inUse.has(node))) continue;
      const question = { node, path, unused: !inUse.has(node) };
      const glance = brief && !isMain ? explain(trial, { ...question, keep: 'nothing' }) : undefined;
      const isCovered = glance && [...reports.values()].some((other) => covers(other, glance));
      reports.set(node, isCovered ? glance : explain(trial, { ...question, keep }));
    }
  return {
    nodes: names.flatMap((node) => reports.get(node) ?? []),
    findings,
    skipped: names
      .filter((node) => !reports.has(node))
      .map((node) => devicePathOf(subject, node) ?? `"${node}"`),
  };
}

function survey(subjects: readonly Subject[], request: Request): Survey {
  const parts = subjects.map((subject) => surveyBoard(subject, request));
  const nodes = parts.flatMap((part) => part.nodes);
  if (request.node !== undefined && nodes.length === 0) throw unknownNode(subjects, request.node);
  return {
    version: WHY_VERSION,
    nodes,
    findings: distinct(
      parts.flatMap((part) => part.findings),
      ({ message }) => message,
    ),
    skipped: [...new Set(parts.flatMap((part) => part.skipped))],
  };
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
  const { skipped, ...report } = survey(subjectsOf(board, false), { node, keep });
  return report;
}

/** For the command, which asks about every device of a paste unless one is chosen. */
export function surveyPaste(board: LoadedBoard, everyDevice: boolean, request: Request): Survey {
  return survey(subjectsOf(board, everyDevice), request);
}

/** For a board that is in use, which is left as it is. `drivers` are those that it was given beyond the built-in ones. */
export function whyNow(running: RunningBoard, node: string, drivers: readonly Driver[] = []): NodeReport {
  return must(survey([subjectOfRunning(running, drivers)], { node, keep: 'sensor' }).nodes[0], node);
}

/** Each finding of the nodes in use once, with no search for a fix. */
export function findingsOf(board: LoadedBoard): Finding[] {
  const answer = survey(subjectsOf(board, false), { keep: 'nothing', brief: true });
  const findings = [...answer.nodes.flatMap((node) => node.findings), ...answer.findings];
  return distinct(findings, placeKey);
}

/** Whether a node that is in use would fail to start, or would get no frame. */
export function anyFails({ nodes, findings }: WhyReport): boolean {
  return findings.length > 0 || nodes.some((node) => !node.unused && needsFix(node.errno, node.findings));
}
