/** Chooses the nodes to answer for, on every device of a paste, and gathers their answers. */
import { InputError } from '../../events/input-error.js';
import { suggestion } from '../../events/nearest.js';
import { distinct } from '../../machines/kit/distinct.js';
import { isDataLink, isEnabled } from '../../machines/media-device/graph.js';
import { linkFaults } from '../../machines/pipeline/validate.js';
import { explain, type Question } from './explain.js';
import { faultFinding } from './fault-findings.js';
import { capturesImages, nodesInUse, pathOfNode, videoNodes } from './nodes.js';
import { pathFinder } from './path.js';
import { covers, WHY_VERSION, type NodeReport, type WhyReport } from './report.js';
import { devicePathOf, type Subject } from './subject.js';
import { Trial } from './trial.js';
import { listText } from './wording.js';

/** `brief` leaves out the nodes that are not in use, and the fixes that another node's would repeat. */
export interface Request {
  readonly node?: string;
  readonly keep: Question['keep'];
  readonly brief?: boolean;
}

export interface Survey extends WhyReport {
  /** The nodes that a brief answer leaves out. */
  readonly skipped: readonly string[];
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

export function survey(subjects: readonly Subject[], request: Request): Survey {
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
