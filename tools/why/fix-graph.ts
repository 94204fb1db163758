/** The links and routes of a fix. */
import { hasRouting, isMetadataNode, possibleInputs, type PadStream } from '../../drivers/generic/roles.js';
import type { PadRef } from '../../events/board-description.js';
import { isDataLink, isEnabled, linkText, type GraphLink } from '../../machines/media-device/graph.js';
import { findLink, linksOfEntity, linksOfPad } from '../../machines/media-device/lookup.js';
import type { Fault } from '../../machines/pipeline/fault.js';
import { activeRoute } from '../../machines/subdev/routing.js';
import { isSinkPad } from '../../machines/subdev/state.js';
import type { Route } from '../../uapi/ioctls/subdev.js';
import { LINK } from '../../uapi/media.js';
import { linkCommand, routeCommand } from './commands.js';
import { coreFaults } from './faults.js';
import { linksInto, THEFT, type Hop } from './hops.js';
import { pathFinder, type Path } from './path.js';
import { isModelled } from './subject.js';
import type { Trial } from './trial.js';

const MOST_REPAIRS = 64;

const canBeOff = (link: GraphLink): boolean =>
  isDataLink(link) && isEnabled(link) && !(link.flags & LINK.IMMUTABLE);

function switchOff(trial: Trial, links: readonly GraphLink[]): boolean {
  return trial.run(...links.filter(canBeOff).map((link) => linkCommand(trial.subject, link, false)));
}

function others(trial: Trial, pad: PadRef, link: GraphLink): GraphLink[] {
  return linksOfPad(trial.view.graph(), pad).filter((other) => other.id !== link.id && canBeOff(other));
}

/** One source for the sink. The source keeps its other links, unless the driver objects. */
function switchOn(trial: Trial, link: GraphLink): boolean {
  const { view, subject } = trial;
  const isMemory = ({ source }: GraphLink): boolean => view.entity(source.entity).kind === 'video';
  const rivals = others(trial, link.sink, link).filter((rival) => !isEnabled(link) || !isMemory(rival));
  if (!switchOff(trial, rivals)) return false;
  if (isEnabled(findLink(view.graph(), link.source, link.sink) ?? link)) return true;
  const fanOut = others(trial, link.source, link);
  return [[], ...fanOut.map((other) => [other]), fanOut].some((victims) =>
    trial.attempt(() => switchOff(trial, victims) && trial.run(linkCommand(subject, link, true))),
  );
}

/** An unknown entity with several inputs is taken for a multiplexer, which has one input on at a time. */
function switchOffOtherInputs(trial: Trial, { link, input }: Hop): boolean {
  const { view } = trial;
  if (
    !input ||
    isModelled(trial.subject) ||
    hasRouting(view, input.entity) ||
    linksInto(view, input).some(isEnabled)
  )
    return true;
  return switchOff(
    trial,
    possibleInputs(view, link.source).flatMap((pad) => linksInto(view, { ...input, pad })),
  );
}

/** Gives up as few of the other routes as the driver allows. */
function addRoute(trial: Trial, entity: string, added: Route): boolean {
  const sameSink = (route: Route): boolean => route.sink_pad === added.sink_pad;
  const sameSource = (route: Route): boolean => route.source_pad === added.source_pad;
  const rest = trial.view
    .subdev(entity)
    .active.routes.filter((route) => !(sameSink(route) && route.sink_stream === added.sink_stream))
    .filter((route) => !(sameSource(route) && route.source_stream === added.source_stream));
  const tables = [
    rest,
    rest.filter((route) => !sameSource(route)),
    rest.filter((route) => !sameSink(route)),
    rest.filter((route) => !sameSink(route) && !sameSource(route)),
    [],
  ];
  return tables.some((routes) => trial.run(routeCommand(trial.subject, entity, [...routes, added])));
}

function connect(trial: Trial, { hops, deadEnd }: Path): boolean {
  return (
    !deadEnd &&
    hops.every((hop) => switchOffOtherInputs(trial, hop)) &&
    hops.every(({ link }) => switchOn(trial, link)) &&
    hops.every(({ link, newRoute }) => !newRoute || addRoute(trial, link.source.entity, newRoute))
  );
}

/** Feeds a stream that is not on the node's path, if that takes nothing from another. */
function feed(trial: Trial, sink: PadStream): boolean {
  const path = pathFinder(trial.view)(sink);
  return path.cost < THEFT && trial.attempt(() => connect(trial, path));
}

function dropRoutes(trial: Trial, entity: string, isDropped: (route: Route) => boolean): boolean {
  const { routes } = trial.view.subdev(entity).active;
  const kept = routes.filter((route) => !isDropped(route));
  return (
    kept.length > 0 && kept.length < routes.length && trial.run(routeCommand(trial.subject, entity, kept))
  );
}

/** The rest of the pipeline is validated too, so what dangles there is fed or cut off. */
function repair(trial: Trial, { link, pad, stream = 0 }: Fault): boolean {
  const { view } = trial;
  if (link) {
    const { entity, pad: sinkPad } = link.sink;
    const whole = findLink(view.graph(), link.source, link.sink);
    return (
      feed(trial, { ...link.sink, stream }) ||
      (hasRouting(view, entity) &&
        dropRoutes(trial, entity, (route) => route.sink_pad === sinkPad && route.sink_stream === stream)) ||
      (!!whole && canBeOff(whole) && switchOff(trial, [whole]))
    );
  }
  if (!pad) return false;
  return (
    (isSinkPad(view.entity(pad.entity), pad.pad) && feed(trial, { ...pad, stream })) ||
    (hasRouting(view, pad.entity) &&
      dropRoutes(trial, pad.entity, (route) => [route.sink_pad, route.source_pad].includes(pad.pad))) ||
    linksOfPad(view.graph(), pad).some((candidate) => trial.attempt(() => switchOn(trial, candidate)))
  );
}

/** Switches off every link and route that the path does not use, at its entities and at those fixed to them. */
function isolate(trial: Trial, { hops }: Path): boolean {
  const { view } = trial;
  const used = new Set(hops.map(({ link }) => linkText(link)));
  const isSpare = (link: GraphLink): boolean =>
    !used.has(linkText(link)) && !isMetadataNode(view.entity(link.source.entity));
  const entities = new Set(hops.map(({ link }) => link.source.entity));
  for (const entity of entities) {
    const links = linksOfEntity(view.graph(), entity).filter(isDataLink);
    if (!switchOff(trial, links.filter(isSpare))) return false;
    // A routed entity keeps its other streams out of the pipeline by itself.
    if (!hasRouting(view, entity))
      for (const { source, sink } of links.filter((link) => isEnabled(link) && !canBeOff(link)))
        entities.add(source.entity).add(sink.entity);
  }
  return hops.every(({ link: { source }, stream, input }) => {
    if (!input || !hasRouting(view, source.entity) || view.subdev(source.entity).active.routes.length < 2)
      return true;
    return trial.run(
      routeCommand(trial.subject, source.entity, [activeRoute(input.pad, input.stream, source.pad, stream)]),
    );
  });
}

export function fixGraph(trial: Trial, node: string, path: Path, alone: boolean): boolean {
  if ((alone && !isolate(trial, path)) || !connect(trial, path)) return false;
  for (let repairs = 0; repairs < MOST_REPAIRS; repairs++) {
    const fault = coreFaults(trial.view, node).find(
      ({ kind }) => kind === 'dangling-stream' || kind === 'must-connect',
    );
    if (!fault) return true;
    if (!repair(trial, fault)) return false;
  }
  return false;
}
