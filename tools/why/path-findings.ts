/** What is missing between a source and the node, and what is there twice. */
import { factsOf, shownOf } from '../../drivers/generic/facts.js';
import { isMetadataNode, makesFrames, sourcePads, type PadStream } from '../../drivers/generic/roles.js';
import type { BoardView } from '../../machines/driver/view.js';
import {
  isDataLink,
  isEnabled,
  linkText,
  padText,
  type GraphLink,
} from '../../machines/media-device/graph.js';
import { linksOfEntity } from '../../machines/media-device/lookup.js';
import { routeText } from '../../machines/subdev/routing.js';
import { rectText } from '../../media-ctl/format-text.js';
import { whereText } from './fault-findings.js';
import { linksInto, type Hop } from './hops.js';
import type { Path } from './path.js';
import { linkName, type Finding } from './report.js';
import type { StaleSelection } from './selections.js';
import type { Subject } from './subject.js';
import { listText, sizeText } from './wording.js';

/** These findings are certain only once the kernel is known to refuse the stream for them. */
const certain = false;

function noSourceCause(view: BoardView, starved: string): string {
  const sensors = view.board.entities.filter((entity) => entity.kind === 'subdev' && makesFrames(entity));
  const nextOf = (name: string): string[] =>
    linksOfEntity(view.graph(), name)
      .filter((link) => isDataLink(link) && link.source.entity === name)
      .map(({ sink }) => sink.entity);
  const reached = new Set(sensors.map(({ name }) => name));
  for (const name of reached) for (const next of nextOf(name)) reached.add(next);
  const looseEnds = [...reached].filter((name) => {
    const entity = view.entity(name);
    return nextOf(name).length === 0 && sourcePads(entity).length > 0 && !shownOf(entity).cut;
  });
  if (looseEnds.length > 0)
    return `no link leaves ${listText(
      looseEnds.map((name) => `"${name}"`),
      'or',
    )}: check the endpoints in the device tree`;
  if (isMetadataNode(view.entity(starved))) return 'no sensor offers a metadata stream for it';
  return sensors.length > 0
    ? 'no sensor is wired to this input'
    : 'there is no sensor in the graph: its driver has not probed, so check dmesg and /sys/kernel/debug/v4l2-async/pending_async_subdevices';
}

function noSource(view: BoardView, { entity, pad }: PadStream): Finding {
  return {
    certain,
    kind: 'no-source',
    message: `nothing can feed ${padText({ entity, pad })}; ${noSourceCause(view, entity)}`,
    pad: { entity, pad },
  };
}

function gaps(subject: Subject, { link, stream, newRoute }: Hop): Finding[] {
  const where = { certain, link: linkName(link), stream };
  const route =
    newRoute &&
    `"${link.source.entity}" has no route that brings a source to pad ${link.source.pad}, stream ${stream}; it needs ${routeText(newRoute)}`;
  return [
    ...(route
      ? [
          {
            ...where,
            kind: 'missing-route',
            message: `${whereText(subject, link, stream)}: ${route}`,
          } as const,
        ]
      : []),
    ...(isEnabled(link)
      ? []
      : [{ ...where, kind: 'disabled-link', message: `${linkText(link)}: the link is disabled` } as const]),
  ];
}

export function gapFindings(subject: Subject, { hops, deadEnd }: Path): Finding[] {
  return [
    ...(deadEnd ? [noSource(subject.board.view, deadEnd)] : []),
    ...hops.flatMap((hop) => gaps(subject, hop)),
  ];
}

/** A memory input beside a sensor's is left alone: some drivers keep both enabled, and choose by which node streams. */
export function rivalFindings(view: BoardView, { hops }: Path): Finding[] {
  const isRival = (link: GraphLink): boolean =>
    isEnabled(link) && view.entity(link.source.entity).kind === 'subdev';
  return hops.flatMap(({ link }) => {
    const links = linksInto(view, link.sink).filter(isRival);
    if (links.length < 2) return [];
    const sources = listText(links.map(({ source }) => padText(source)));
    const message = `${padText(link.sink)} has enabled links from ${sources}; the kernel validates each of them, but a pad takes frames from one`;
    return [
      {
        certain,
        kind: 'two-sources',
        message,
        link: linkName(links.find((other) => other.id !== link.id) ?? link),
        pad: link.sink,
      },
    ];
  });
}

/** One finding for each entity: its rectangles go stale together. */
export function staleFindings(view: BoardView, stale: readonly StaleSelection[]): Finding[] {
  const firsts = stale.filter(
    ({ pad }, index) => index === stale.findIndex((other) => other.pad.entity === pad.entity),
  );
  return firsts.map(({ pad: { entity, pad, stream }, size, cutsNow }) => {
    const own = stale.filter((other) => other.pad.entity === entity);
    const rects = listText(
      own.map(({ target, rect, pad: at }) => `${target}:${rectText(rect)} on pad ${at.pad}`),
    );
    const isKept = factsOf(view.board).selections === 'kept';
    const effect = cutsNow
      ? `cuts the ${sizeText(size)} picture down`
      : `would undo the change to ${sizeText(size)}${isKept ? ', as this driver keeps it' : ' unless the driver resets it'}`;
    return {
      certain,
      kind: 'stale-selection',
      message: `"${entity}" has a stale ${rects}, which ${effect}`,
      pad: { entity, pad },
      stream,
    };
  });
}
