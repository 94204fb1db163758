import type { RunningBoard } from '../../actors/board.js';
import { must } from '../../events/json.js';
import type { Driver } from '../../machines/driver/driver.js';
import { distinct } from '../../machines/kit/distinct.js';
import type { LoadedBoard } from '../../scenarios/load-board.js';
import { needsFix } from './explain.js';
import { placeKey, type Finding, type NodeReport, type WhyReport } from './report.js';
import { subjectOfBoard, subjectOfDump, subjectOfRunning, type Subject } from './subject.js';
import { survey, type Request, type Survey } from './survey.js';

export type { Finding, NodeReport, WhyReport } from './report.js';

export interface WhyOptions {
  /** An entity's name or a path in /dev. By default, every video node. */
  readonly node?: string;
  /** Whose format the fix keeps: the sensor's, by default. */
  readonly keep?: 'sensor' | 'node';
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
export function surveyPaste(board: LoadedBoard, request: Request): Survey {
  return survey(subjectsOf(board, !board.paste?.isChosen), request);
}

/** Without the one that says which device is used, since `surveyPaste` takes them all. */
export function surveyWarnings(board: LoadedBoard): readonly string[] {
  return (board.paste ?? board).warnings;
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
