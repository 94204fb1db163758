/** What each kind of driver does in probe() and in remove(). */
import {
  LOG,
  MEDIA,
  notifierAddress,
  subdevAddress,
  V4L2_DEVICE,
  videoAddress,
} from '../../events/address.js';
import type { BoardView } from '../driver/view.js';
import { regardless, type Plan } from '../kit/job.js';
import type { Outgoing } from '../kit/port.js';
import { isDataLink } from '../media-device/graph.js';
import { connectionsTo, notifierOf } from '../notifier/context.js';
import { lifeStep, messagesOfSteps, unregistration } from '../v4l2-device/registration.js';
import { driverCoreOf } from './context.js';
import { asyncEntity, bridgeName, bridgeProbeSteps, isAsync } from './devices.js';

export function probeMessages(view: BoardView, device: string): Outgoing[] {
  const { board } = view;
  const ownNotifier = notifierOf(view, device)
    ? [lifeStep(notifierAddress(device), 'notifier.register')]
    : [];
  const completion = board.async
    ? [lifeStep(notifierAddress(bridgeName(board)), 'notifier.try_complete')]
    : [];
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

function notifierRemoval(view: BoardView, device: string): Outgoing[] {
  const address = notifierAddress(device);
  return notifierOf(view, device)
    ? [lifeStep(address, 'notifier.unbind_all'), lifeStep(address, 'notifier.cleanup')]
    : [];
}

/** The queues stop first, as with vb2_video_unregister_device(), so that no stream outlives its sub-devices. */
function bridgeRemoval(view: BoardView): Plan {
  const { board } = view;
  const own = board.entities.filter((entity) => !isAsync(board, entity));
  const named = (kind: string): string[] =>
    own.filter((entity) => entity.kind === kind).map(({ name }) => name);
  const releases = named('video').flatMap((node): Plan =>
    Object.keys(view.queue(node).priorities).map((fh) => ({
      target: videoAddress(node),
      message: { type: 'close', data: { fh: Number(fh) } },
    })),
  );
  const rest = [
    ...named('video').map((node) => lifeStep(videoAddress(node), 'video.reset')),
    ...notifierRemoval(view, bridgeName(board)),
    ...named('subdev').flatMap((entity) => [
      ...unregistration(entity),
      lifeStep(subdevAddress(entity), 'subdev.remove'),
    ]),
    lifeStep(MEDIA, 'media.unregister'),
    lifeStep(V4L2_DEVICE, 'bridge.unregister'),
  ];
  return [...regardless(releases), ...rest.map((tell) => ({ tell }))];
}

function danglingLinks(view: BoardView, entity: string): Outgoing[] {
  const links = view.graph().links.filter((link) => !isDataLink(link) && link.sink.entity === entity);
  return links.map(({ source }) => {
    const reason = `Linux leaves the ancillary link from "${source.entity}" to "${entity}" dangling; here it is removed`;
    return { target: LOG, message: { type: 'warning', data: { reason } } };
  });
}

export function removalPlan(view: BoardView, device: string): Plan {
  if (device === bridgeName(view.board)) return bridgeRemoval(view);
  if (!asyncEntity(view.board, device)) return [];
  const unbindings = connectionsTo(view, device).map(({ device: owner, entity, match }): Outgoing => ({
    target: notifierAddress(owner),
    message: { type: 'notifier.unbind', data: { entity, match } },
  }));
  return [
    ...danglingLinks(view, device),
    ...notifierRemoval(view, device),
    ...unbindings,
    lifeStep(subdevAddress(device), 'subdev.remove'),
  ].map((tell) => ({ tell }));
}
