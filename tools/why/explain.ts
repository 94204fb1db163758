/** The answer for one node. */
import { isEnabled } from '../../machines/media-device/graph.js';
import { nodeEnds } from '../../machines/pipeline/validate.js';
import type { PadStream } from '../../drivers/generic/roles.js';
import { isSourcePad } from '../../machines/subdev/state.js';
import type { Command } from './commands.js';
import { pipelineLinks, touchesNode } from './faults.js';
import { findingsOfNode, inPathOrder, placeOf } from './findings.js';
import { matters } from './fix-formats.js';
import { fixNode } from './fix-node.js';
import { formatOf } from './fix-pads.js';
import { findFix } from './fix.js';
import { needsYavta } from './node-commands.js';
import { notesOf } from './notes.js';
import { staleFindings } from './path-findings.js';
import { sinkOf, sourceOf, type Hop } from './hops.js';
import type { Path } from './path.js';
import { linkName, sameLink, type Finding, type NodeReport, type PathLink } from './report.js';
import { staleSelections } from './selections.js';
import { devicePathOf, knowsFormat } from './subject.js';
import type { Trial } from './trial.js';
import { formatText, nodeFormatText } from './wording.js';

export interface Question {
  readonly node: string;
  readonly path: Path;
  readonly unused: boolean;
  /** What the fix leaves as it is. With `nothing`, no fix is looked for. */
  readonly keep: 'sensor' | 'node' | 'nothing';
}

function sideHops({ view }: Trial, path: Path, findings: readonly Finding[]): Hop[] {
  return findings
    .filter((finding) => placeOf(path, finding) < 0)
    .flatMap(({ link: name, stream = 0 }) =>
      view
        .graph()
        .links.filter((link) => sameLink(name, linkName(link)))
        .map((link) => ({ link, stream })),
    );
}

function pathLinks(trial: Trial, hops: readonly Hop[]): PathLink[] {
  const { view, subject } = trial;
  const text = (pad: PadStream): string | null => {
    const format = formatOf(trial, pad);
    if (format) return formatText(subject, format);
    const isKnownNode = view.entity(pad.entity).kind === 'video' && knowsFormat(subject, pad.entity);
    return isKnownNode ? nodeFormatText(view.queue(pad.entity).format) : null;
  };
  return hops.map((hop) => ({
    ...linkName(hop.link),
    stream: hop.stream,
    enabled: isEnabled(hop.link),
    source_format: text(sourceOf(hop)),
    sink_format: text(sinkOf(hop)),
  }));
}

/** Gives each node whose format the dump leaves out the benefit of the doubt. */
function assumeFormats(trial: Trial, node: string): void {
  const { view, subject } = trial;
  for (const link of pipelineLinks(view, node))
    if (
      touchesNode(view, link) &&
      matters(view, link, node) &&
      !knowsFormat(subject, nodeEnds(view, link).node)
    )
      fixNode(trial, link);
}

/** A stream that starts may still have no source. Two sources, though, can be meant. */
export function needsFix(errno: NodeReport['errno'], findings: NodeReport['findings']): boolean {
  return !!errno || findings.some(({ kind }) => kind !== 'two-sources');
}

export function explain(trial: Trial, { node, path, unused, keep }: Question): NodeReport {
  const { subject, view } = trial;
  trial.back();
  assumeFormats(trial, node);
  const assumed = trial.commands;
  const error = trial.streamOn(node);
  const findings = findingsOfNode(trial, node, path, error);
  const isBroken = needsFix(error?.errno ?? null, findings);
  const seeksFix = isBroken && keep !== 'nothing';
  const kept =
    seeksFix && keep === 'node' && knowsFormat(subject, node) ? findFix(trial, node, path, true) : undefined;
  const fix = kept ?? (seeksFix ? findFix(trial, node, path, false) : undefined);
  const stale = isBroken ? (fix?.stale ?? staleSelections(trial, path)) : [];
  // Whoever feeds an input sets its format. Where that takes another tool, it is kept out of the fix.
  const isAside = ({ node: other }: Command): boolean =>
    !!other &&
    other !== node &&
    !knowsFormat(subject, other) &&
    needsYavta(subject, other) &&
    isSourcePad(view.entity(other), 0);
  const commands = fix?.commands ?? [];
  const notes = [
    ...(seeksFix && !fix && !path.deadEnd ? ['No fix was found that starts the stream on the model.'] : []),
    ...(fix && !kept && keep === 'node'
      ? ["The node's format is unknown or cannot be kept, so the fix keeps the sensor's."]
      : []),
    ...(fix?.notes ?? []),
    ...(commands.some(({ stage }) => stage === 1) ? ['media-ctl -R needs v4l-utils 1.26 or later.'] : []),
    ...(error && assumed.some((command) => !isAside(command))
      ? [
          `The dump leaves out node formats, so they were not checked.${fix ? ' The fix sets ones that match.' : ''}`,
        ]
      : []),
    ...notesOf(trial, node, path, findings, fix?.formatNotes),
  ];
  return {
    node,
    device: devicePathOf(subject, node),
    ...(subject.dumpLine !== undefined && { dump_line: subject.dumpLine }),
    errno: error?.errno ?? null,
    unused,
    path: pathLinks(trial, path.hops),
    side_links: pathLinks(trial, sideHops(trial, path, findings)),
    findings: inPathOrder(path, [...findings, ...staleFindings(view, stale)]),
    fix: commands.filter((command) => !isAside(command)).map(({ text }) => text),
    assumes: (isBroken ? commands.filter(isAside) : assumed).map(({ text }) => text),
    notes,
  };
}
