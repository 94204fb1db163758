/** What an answer cannot know. */
import { factsOf } from '../../drivers/generic/facts.js';
import { hasRouting, isMetadataNode } from '../../drivers/generic/roles.js';
import { linkText, padText } from '../../machines/media-device/graph.js';
import { linkFaults } from '../../machines/pipeline/validate.js';
import { fourccName } from '../../uapi/fourcc.js';
import { pixelFormatOf } from '../../uapi/pixel-formats.js';
import { pipelineLinks } from './faults.js';
import { padFormatOf, pixelFormatsFor } from './fix-node.js';
import { formatOf } from './fix-pads.js';
import { sinkOf, sourceOf } from './hops.js';
import type { Path } from './path.js';
import type { Finding } from './report.js';
import { sameSize } from './selections.js';
import { isModelled, knowsFormat } from './subject.js';
import type { Trial } from './trial.js';
import { listText, sizeText } from './wording.js';

const quoted = (names: Iterable<string>): string => listText([...new Set(names)].map((name) => `"${name}"`));

function dumpNotes(
  trial: Trial,
  node: string,
  { hops }: Path,
  findings: readonly Finding[],
): (string | false)[] {
  const { view, subject } = trial;
  const entities = [...hops.map(({ link }) => link), ...pipelineLinks(view, node)].flatMap(
    ({ source, sink }) => [source.entity, sink.entity],
  );
  const hidden = entities.filter(
    (name) => subject.hiddenRoutes.has(name) && (findings.length > 0 || hasRouting(view, name)),
  );
  const lost = entities.filter((name) => subject.shown.get(name)?.cut ?? subject.shown.get(name)?.missing);
  const bare = hops
    .filter(
      ({ newRoute, link }) =>
        !newRoute && ![link.source, link.sink].some(({ entity }) => isMetadataNode(view.entity(entity))),
    )
    .flatMap((hop) => [sourceOf(hop), sinkOf(hop)])
    .filter(
      (pad) =>
        view.entity(pad.entity).kind === 'subdev' &&
        !view.subdevOps(pad.entity).streams &&
        !lost.includes(pad.entity) &&
        !formatOf(trial, pad),
    );
  return [
    hidden.length > 0 &&
      `The dump shows no routes for ${quoted(hidden)}. An old media-ctl hides them or says "0 routes", which proves nothing: the pads that have a format are taken to be routed.`,
    lost.length > 0 && `The dump is cut: ${quoted(lost)} could not be checked in full.`,
    bare.length > 0 &&
      `The dump shows no format where the path meets ${quoted(bare.map(({ entity }) => entity))}, so nothing was compared there.`,
    hops.length === 0 &&
      pipelineLinks(view, node).length === 0 &&
      subject.shown.size > 0 &&
      'The node has no link, so the graph says nothing about it.',
  ];
}

/** The kernel compares nothing across a bridge that has no formats, though such a bridge seldom scales. */
function bridgeNotes(trial: Trial, { hops }: Path): string[] {
  return hops.flatMap((into, index) => {
    const out = hops[index + 1];
    if (!out || formatOf(trial, sinkOf(into)) || formatOf(trial, sourceOf(out))) return [];
    const [given, taken] = [formatOf(trial, sourceOf(into)), formatOf(trial, sinkOf(out))];
    if (!given?.width || !taken?.width || sameSize(given, taken)) return [];
    return `${padText(into.link.source)} gives ${sizeText(given)}, but ${padText(out.link.sink)} expects ${sizeText(taken)}. The kernel cannot see that across "${out.link.source.entity}", so the stream may start with broken frames.`;
  });
}

function nodeNotes({ view, subject }: Trial, node: string, { hops }: Path): (string | false)[] {
  const facts = factsOf(view.board);
  const link = hops.find((hop) => hop.link.sink.entity === node)?.link;
  const bus = link && padFormatOf(subject, link);
  if (!link || !bus?.width) return [];
  const formats = pixelFormatsFor(subject, node, bus.code).flatMap((format) => pixelFormatOf(format) ?? []);
  const packed = formats.find(
    ({ packing, busCodes }, index) => packing && index > 0 && busCodes.includes(bus.code),
  );
  const isUnknown = !knowsFormat(subject, node);
  return [
    formats.length === 0 &&
      `No pixel format is known for the code on ${padText(link.source)}; see v4l2-ctl --list-formats.`,
    isUnknown &&
      !!packed &&
      !facts.name &&
      `Some receivers store this code only packed, as ${fourccName(packed.pixelformat)}.`,
    isUnknown &&
      facts.nodeErrno !== 'EPIPE' &&
      `If the node's format does not match, this driver says ${facts.nodeErrno}, not EPIPE.`,
    !!facts.formatPerHandle &&
      'This driver keeps a node format for each open file, so the program that streams must set it itself.',
  ];
}

function driverNotes(trial: Trial, { hops }: Path): (string | false)[] {
  const { view } = trial;
  const facts = factsOf(view.board);
  const shifted = hops.filter((hop) => {
    if (!facts.shiftsBits?.test(hop.link.sink.entity)) return false;
    const [source, sink] = [formatOf(trial, sourceOf(hop)), formatOf(trial, sinkOf(hop))];
    return source && sink && source.code !== sink.code && linkFaults(view, hop.link).length === 0;
  });
  const origin = hops[0]?.link.source.entity ?? '';
  const driver = view.board.media?.driver || facts.name;
  return [
    ...shifted.map(
      (hop) => `${linkText(hop.link)} differs in bit depth, which this driver allows: it drops the low bits.`,
    ),
    !!facts.makesPatterns?.test(origin) &&
      `No sensor can feed "${origin}", so frames come only if its test pattern is on.`,
    `${driver ? `The ${driver} driver` : 'The driver'} is not modelled, so it may refuse or adjust what the model takes.`,
  ];
}

/** On the formats as they are now. A model needs none. */
export function formatNotes(trial: Trial, node: string, path: Path): string[] {
  if (isModelled(trial.subject)) return [];
  return [...bridgeNotes(trial, path), ...nodeNotes(trial, node, path)].filter((note) => note !== false);
}

/** `onFormats` are those of the fix, if there is one. */
export function notesOf(
  trial: Trial,
  node: string,
  path: Path,
  findings: readonly Finding[],
  onFormats: readonly string[] = formatNotes(trial, node, path),
): string[] {
  const onDriver = isModelled(trial.subject) ? [] : driverNotes(trial, path);
  return [...dumpNotes(trial, node, path, findings), ...onFormats, ...onDriver].filter(
    (note) => note !== false,
  );
}
