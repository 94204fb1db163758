/** The answer for one node. */
import { isEnabled, type GraphLink } from '../../machines/media-device/graph.js';
import { nodeEnds } from '../../machines/pipeline/validate.js';
import type { PadStream } from '../../drivers/generic/roles.js';
import { pipelineLinks, touchesNode } from './faults.js';
import { findingsOfNode, inPathOrder } from './findings.js';
import { matters } from './fix-formats.js';
import { fixNode } from './fix-node.js';
import { formatOf } from './fix-pads.js';
import { findFix } from './fix.js';
import { notesOf } from './notes.js';
import { staleFindings } from './path-findings.js';
import { sinkOf, sourceOf, type Path } from './path.js';
import { linkName, type NodeReport, type PathLink } from './report.js';
import { staleSelections } from './selections.js';
import { devicePathOf, knowsFormat } from './subject.js';
import type { Trial } from './trial.js';
import { formatText, listText, nodeFormatText } from './wording.js';

export interface Question {
  readonly node: string;
  readonly path: Path;
  readonly unused: boolean;
  /** What the fix leaves as it is. With `nothing`, no fix is looked for. */
  readonly keep: 'sensor' | 'node' | 'nothing';
}

function pathLinks(trial: Trial, { hops }: Path): PathLink[] {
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

/** Gives each node whose format the dump leaves out the benefit of the doubt. Returns their names. */
function assumeFormats(trial: Trial, node: string): string[] {
  const { view, subject } = trial;
  const nodeOf = (link: GraphLink): string => nodeEnds(view, link).node;
  return pipelineLinks(view, node)
    .filter(
      (link) => touchesNode(view, link) && matters(view, link, node) && !knowsFormat(subject, nodeOf(link)),
    )
    .filter((link) => {
      const before = trial.commands;
      fixNode(trial, link);
      return trial.commands !== before;
    })
    .map(nodeOf);
}

export function explain(trial: Trial, { node, path, unused, keep }: Question): NodeReport {
  const { subject, view } = trial;
  trial.back();
  const assumed = assumeFormats(trial, node);
  const assumes = trial.commands.map(({ text }) => text);
  const error = trial.streamOn(node);
  const findings = findingsOfNode(subject, node, path, error);
  const needsFix = !!error || findings.some(({ kind }) => kind !== 'two-sources');
  const seeksFix = needsFix && keep !== 'nothing';
  const fix = seeksFix ? findFix(trial, node, path, keep === 'node') : undefined;
  const stale = needsFix ? (fix?.stale ?? staleSelections(trial, path)) : [];
  const others = assumed.filter((name) => name !== node).map((name) => `"${name}"`);
  const notes = [
    ...(seeksFix && !fix && !path.deadEnd ? ['No fix was found that starts the stream on the model.'] : []),
    ...(fix?.notes ?? []),
    ...(fix?.commands.some(({ stage }) => stage === 1)
      ? ['media-ctl -R needs v4l-utils 1.26 or later.']
      : []),
    ...(error && assumed.includes(node)
      ? ['The dump has no node format, so that was not checked; the fix sets one that matches.']
      : []),
    ...(others.length > 0 ? [`The dump has no format for ${listText(others)}, which must match too.`] : []),
    ...notesOf(trial, node, path),
  ];
  return {
    node,
    device: devicePathOf(subject, node),
    errno: error?.errno ?? null,
    unused,
    path: pathLinks(trial, path),
    findings: inPathOrder(path, [...findings, ...staleFindings(view, stale)]),
    fix: fix?.commands.map(({ text }) => text) ?? [],
    assumes: needsFix ? [] : assumes,
    notes,
  };
}
