/** What an answer cannot know. */
import { factsOf } from '../../drivers/generic/facts.js';
import { isMetadataNode } from '../../drivers/generic/roles.js';
import { linkText, padText } from '../../machines/media-device/graph.js';
import { pipelineLinks } from './faults.js';
import { padFormatOf, pixelFormatsFor } from './fix-node.js';
import { formatOf } from './fix-pads.js';
import { sinkOf, sourceOf, type Path } from './path.js';
import { isModelled, knowsFormat } from './subject.js';
import type { Trial } from './trial.js';
import { listText } from './wording.js';

const quoted = (names: Iterable<string>): string => listText([...new Set(names)].map((name) => `"${name}"`));

function dumpNotes(trial: Trial, node: string, { hops }: Path): (string | false)[] {
  const { view, subject } = trial;
  const entities = [...hops.map(({ link }) => link), ...pipelineLinks(view, node)].flatMap(
    ({ source, sink }) => [source.entity, sink.entity],
  );
  const hidden = entities.filter((name) => subject.hiddenRoutes.has(name));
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
      `The dump shows no routes for ${quoted(hidden)}. An old media-ctl hides them or says "0 routes", so they are guessed from the pads that have a format.`,
    lost.length > 0 && `The dump is cut: ${quoted(lost)} could not be checked in full.`,
    bare.length > 0 &&
      `The dump shows no format on ${listText(bare.map(padText))}, so those links could not be checked.`,
    hops.length === 0 &&
      pipelineLinks(view, node).length === 0 &&
      subject.shown.size > 0 &&
      'The node has no link, so the graph says nothing about it.',
  ];
}

function driverNotes(trial: Trial, node: string, { hops }: Path): (string | false)[] {
  const { view, subject } = trial;
  const facts = factsOf(view.board);
  const shifted = hops.filter(
    (hop) =>
      facts.shiftsBits?.test(hop.link.sink.entity) &&
      formatOf(trial, sourceOf(hop))?.code !== formatOf(trial, sinkOf(hop))?.code,
  );
  const link = hops.find((hop) => hop.link.sink.entity === node)?.link;
  const bus = link && padFormatOf(subject, link);
  const driver = view.board.media?.driver || facts.name;
  return [
    ...shifted.map(
      (hop) => `${linkText(hop.link)} may differ in bit depth on purpose: the bridge drops low bits.`,
    ),
    !!bus?.width &&
      !knowsFormat(subject, node) &&
      pixelFormatsFor(subject, node, bus.code).length === 0 &&
      `No pixel format is known for the code on ${padText(link?.source ?? { entity: node, pad: 0 })}; see v4l2-ctl --list-formats.`,
    !!facts.formatPerHandle &&
      'This driver keeps a node format for each open file, so the program that streams must set it itself.',
    `${driver ? `The ${driver} driver` : 'The driver'} is not modelled, so it may refuse or adjust what the model takes.`,
  ];
}

export function notesOf(trial: Trial, node: string, path: Path): string[] {
  const notes = [
    ...dumpNotes(trial, node, path),
    ...(isModelled(trial.subject) ? [] : driverNotes(trial, node, path)),
  ];
  return notes.filter((note) => note !== false);
}
