/** Every reason why a node does not stream, from the source down. */
import { sinkPads } from '../../drivers/generic/roles.js';
import { samePad } from '../../machines/media-device/graph.js';
import type { Fault } from '../../machines/pipeline/fault.js';
import { linkFaults, nodeEnds } from '../../machines/pipeline/validate.js';
import type { KernelError } from '../../uapi/errno.js';
import { faultFinding } from './fault-findings.js';
import { allFaults, knownFaults, pipelineLinks, touchesNode } from './faults.js';
import { fixGraph } from './fix-graph.js';
import { gapFindings, rivalFindings } from './path-findings.js';
import type { Path } from './path.js';
import { linkName, sameLink, type Finding } from './report.js';
import { isModelled, knowsFormat, type Subject } from './subject.js';
import type { Trial } from './trial.js';

/** Whether a gap in the path is the cause of a fault, and so says the same in better words. */
function explains({ kind, link, pad, stream }: Finding, fault: Fault): boolean {
  if (fault.kind === 'dangling-stream')
    return (
      kind === 'missing-route' &&
      !!fault.link &&
      sameLink(link, linkName(fault.link)) &&
      stream === fault.stream
    );
  if (fault.kind !== 'must-connect' || !fault.pad) return false;
  const ends =
    link && kind === 'disabled-link'
      ? [
          { entity: link.source, pad: link.source_pad },
          { entity: link.sink, pad: link.sink_pad },
        ]
      : pad
        ? [pad]
        : [];
  return ends.some((end) => fault.pad && samePad(end, fault.pad));
}

/** What the kernel would say once the gaps are closed. A new route resets formats, so those are taken as they are now. */
function laterFaults(trial: Trial, node: string, path: Path): Fault[] {
  const { view, subject } = trial;
  if (path.deadEnd) return [];
  const faults = path.hops.some(({ newRoute }) => newRoute)
    ? path.hops.flatMap(({ link }) => linkFaults(view, link).filter(({ mismatches }) => mismatches))
    : trial.peek(() => (fixGraph(trial, node, path, false) ? knownFaults(view, node) : []));
  const isUnset = ({ mismatches }: Fault): boolean =>
    !!mismatches?.some(({ field, source }) => field === 'width' && source === '0');
  const isGuesswork = ({ link }: Fault): boolean =>
    !!link && touchesNode(view, link) && !knowsFormat(subject, nodeEnds(view, { ...link, flags: 0 }).node);
  return faults.filter((fault) => !isUnset(fault) && !isGuesswork(fault));
}

/** How far along the path a finding lies, or -1. */
export function placeOf({ hops }: Path, { link, pad, kind, stream }: Finding): number {
  if (link && kind !== 'two-sources')
    return hops.findIndex(
      (hop) => sameLink(link, linkName(hop.link)) && (stream ?? hop.stream) === hop.stream,
    );
  const index = hops.findIndex(
    (hop) => hop.link.source.entity === pad?.entity || (pad && samePad(hop.link.sink, pad)),
  );
  return index >= 0 && kind === 'stale-selection' ? index + 0.5 : index;
}

export function inPathOrder(path: Path, findings: readonly Finding[]): Finding[] {
  return findings
    .map((finding) => ({ finding, rank: placeOf(path, finding) + 1 || Number.MAX_VALUE }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ finding }) => finding);
}

/** Hidden routes decide what is in the pipeline, so they cast doubt on all but the formats along a plain path. */
function isDoubtful(subject: Subject, hidden: readonly string[], path: Path, finding: Finding): boolean {
  const { view } = subject.board;
  const isCut = [finding.pad?.entity, finding.link?.source, finding.link?.sink].some(
    (name) => name && subject.shown.get(name)?.cut,
  );
  if (isCut && finding.kind !== 'format') return true;
  if (hidden.length === 0) return false;
  const switches = hidden.filter((entity) => sinkPads(view.entity(entity)).length > 1);
  const lastSwitch = path.hops.findLastIndex(({ link }) => switches.includes(link.source.entity));
  return (
    ['dangling-stream', 'missing-route'].includes(finding.kind) ||
    placeOf(path, finding) < Math.max(lastSwitch, 0)
  );
}

export function findingsOfNode(
  trial: Trial,
  node: string,
  path: Path,
  error: KernelError | undefined,
): Finding[] {
  const { view, subject } = trial;
  const [gaps, rivals] = [gapFindings(subject, path), rivalFindings(view, path)];
  if (!error) return [...gaps, ...rivals];
  const faults = allFaults(view, node, error);
  const isAmong = (list: readonly Fault[], { reason }: Fault): boolean =>
    list.some((fault) => fault.reason === reason);
  const remaining = gaps.length > 0 ? laterFaults(trial, node, path) : faults;
  const later = remaining.filter((fault) => !isAmong(faults, fault));
  // A driver's complaint that goes away with a gap or a rival link only repeats it.
  const isEcho = (fault: Fault): boolean =>
    fault.kind === 'driver' && (!isAmong(remaining, fault) || (rivals.length > 0 && !isModelled(subject)));
  const told = faults.filter((fault) => !isEcho(fault) && !gaps.some((gap) => explains(gap, fault)));
  const findings = [
    ...gaps.map((gap) => {
      const fault = faults.find((candidate) => explains(gap, candidate));
      const suffix =
        fault?.kind === 'must-connect' && gap.kind === 'disabled-link'
          ? `, and ${fault.reason}`
          : fault?.kind === 'dangling-stream'
            ? ' (a dangling stream)'
            : '';
      return {
        ...gap,
        message: gap.message + suffix,
        certain: isModelled(subject) || (!!fault && faultFinding(subject, fault, node).certain),
      };
    }),
    ...rivals,
    ...told.map((fault) => {
      const finding = faultFinding(subject, fault, node);
      const isAside =
        path.hops.length > 0 &&
        placeOf(path, finding) < 0 &&
        finding.kind !== 'node-format' &&
        (finding.link ?? finding.pad);
      return isAside
        ? { ...finding, message: `${finding.message}; this is off the node's path, but in its pipeline` }
        : finding;
    }),
    ...later.map((fault) => {
      const finding = faultFinding(subject, fault, node);
      return { ...finding, certain: false, message: `${finding.message}; this fails once the path is whole` };
    }),
  ];
  const hidden = pipelineLinks(view, node)
    .map(({ source }) => source.entity)
    .filter((entity) => subject.hiddenRoutes.has(entity));
  return findings.map((finding) =>
    finding.certain && isDoubtful(subject, hidden, path, finding) ? { ...finding, certain: false } : finding,
  );
}
