/** What each kind of driver does in probe() and in remove(). */
import {
  LOG,
  MEDIA,
  notifierAddress,
  subdevAddress,
  V4L2_DEVICE,
  videoAddress,
} from '../../events/address.js';
import type { LifeStep } from '../../events/messages/probing.js';
import type { BoardView } from '../driver/view.js';
import { regardless, told, type Plan } from '../kit/job.js';
import type { Outgoing } from '../kit/port.js';
import { isDataLink } from '../media-device/graph.js';
import { connectionsTo, notifierOf } from '../notifier/context.js';
import { lifeStep, messagesOfSteps, unregistration } from '../v4l2-device/registration.js';
import { driverCoreOf } from './context.js';
import { asyncEntity, bridgeName, bridgeProbeSteps, isAsync } from './devices.js';

/** Nothing, if the device has no notifier. */
function toNotifier(view: BoardView, device: string, ...steps: LifeStep['type'][]): Outgoing[] {
  return notifierOf(view, device) ? steps.map((step) => lifeStep(notifierAddress(device), step)) : [];
}

export function probeMessages(view: BoardView, device: string): Outgoing[] {
  const { board } = view;
  const ownNotifier = toNotifier(view, device, 'notifier.register');
  const completion = toNotifier(view, bridgeName(board), 'notifier.try_complete');
  if (device === bridgeName(board))
    return [
      lifeStep(V4L2_DEVICE, 'bridge.register'),
      ...messagesOfSteps(view, bridgeProbeSteps(board)),
      ...ownNotifier,
      ...completion,
    ];
  if (!asyncEntity(board, device)) return [];
  const offers = driverCoreOf(view)
    .bound.filter((other) => notifierOf(view, other))
    .map((other): Outgoing => ({
      target: notifierAddress(other),
      message: { type: 'notifier.match', data: { entity: device } },
    }));
  return [lifeStep(subdevAddress(device), 'subdev.probe'), ...ownNotifier, ...offers, ...completion];
}

function bridgesOwn({ board }: BoardView, kind: 'video' | 'subdev'): string[] {
  return board.entities
    .filter((entity) => entity.kind === kind && !isAsync(board, entity))
    .map(({ name }) => name);
}

/** The queues stop first, as with vb2_video_unregister_device(), so that no stream outlives its sub-devices. */
function nodeReleases(view: BoardView): Plan {
  return bridgesOwn(view, 'video').flatMap((node): Plan =>
    Object.keys(view.queue(node).priorities).map((fh) => ({
      target: videoAddress(node),
      message: { type: 'close', data: { fh: Number(fh) } },
    })),
  );
}

function bridgeRemoval(view: BoardView): Outgoing[] {
  return [
    ...bridgesOwn(view, 'video').map((node) => lifeStep(videoAddress(node), 'video.reset')),
    ...toNotifier(view, bridgeName(view.board), 'notifier.unbind_all', 'notifier.cleanup'),
    ...bridgesOwn(view, 'subdev').flatMap((entity) => [
      ...unregistration(entity),
      lifeStep(subdevAddress(entity), 'subdev.remove'),
    ]),
    lifeStep(MEDIA, 'media.unregister'),
    lifeStep(V4L2_DEVICE, 'bridge.unregister'),
  ];
}

function danglingLinks(view: BoardView, entity: string): Outgoing[] {
  const links = view.graph().links.filter((link) => !isDataLink(link) && link.sink.entity === entity);
  return links.map(({ source }) => {
    const reason = `Linux leaves the ancillary link from "${source.entity}" to "${entity}" dangling; here it is removed`;
    return { target: LOG, message: { type: 'warning', data: { reason } } };
  });
}

function unbindings(view: BoardView, device: string): Outgoing[] {
  return connectionsTo(view, device).map(({ device: owner, entity, match }) => ({
    target: notifierAddress(owner),
    message: { type: 'notifier.unbind', data: { entity, match } },
  }));
}

export function removalPlan(view: BoardView, device: string): Plan {
  if (device === bridgeName(view.board))
    return [...regardless(nodeReleases(view)), ...told(bridgeRemoval(view))];
  if (!asyncEntity(view.board, device)) return [];
  return told([
    ...danglingLinks(view, device),
    ...toNotifier(view, device, 'notifier.unbind_all', 'notifier.cleanup'),
    ...unbindings(view, device),
    lifeStep(subdevAddress(device), 'subdev.remove'),
  ]);
}

/** A probe's error path. The core unbinds what it has bound, and only then does the driver clean its notifier up. */
export function abortMessages(view: BoardView, device: string): Outgoing[] {
  if (device === bridgeName(view.board)) return bridgeRemoval(view);
  return [
    ...danglingLinks(view, device),
    ...toNotifier(view, device, 'notifier.unbind_all'),
    ...unbindings(view, device),
    ...toNotifier(view, device, 'notifier.cleanup'),
    lifeStep(subdevAddress(device), 'subdev.remove'),
  ];
}
