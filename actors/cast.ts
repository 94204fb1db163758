import {
  DRIVER_CORE,
  MEDIA,
  notifierAddress,
  pipelineAddress,
  subdevAddress,
  V4L2_DEVICE,
  videoAddress,
} from '../events/address.js';
import { initialDriverCore } from '../machines/driver-core/context.js';
import { deviceNames } from '../machines/driver-core/devices.js';
import { driverCore } from '../machines/driver-core/machine.js';
import { actorSpec, type ActorSpec } from '../machines/driver/driver.js';
import type { BoardView } from '../machines/driver/view.js';
import { EMPTY_GRAPH } from '../machines/media-device/graph.js';
import { findEntity } from '../machines/media-device/lookup.js';
import { mediaDevice } from '../machines/media-device/machine.js';
import { probedGraph } from '../machines/media-device/registration.js';
import { initialNotifier, matchesOf } from '../machines/notifier/context.js';
import { notifier } from '../machines/notifier/machine.js';
import { IDLE_PIPELINE, pipeline } from '../machines/pipeline/machine.js';
import { initialSubdev } from '../machines/subdev/context.js';
import { subdev } from '../machines/subdev/machine.js';
import { v4l2Device } from '../machines/v4l2-device/machine.js';
import { initialQueue } from '../machines/video-queue/context.js';
import { videoQueue } from '../machines/video-queue/machine.js';

/** The actors of a board: fresh from probe, or before it where the bridge has a notifier. */
export function castOf(view: BoardView): ActorSpec[] {
  const { board, driver } = view;
  const graph = board.async ? EMPTY_GRAPH : probedGraph(board, (name) => view.entity(name));
  const entities = board.entities.flatMap((entity): ActorSpec[] => {
    const { name, kind } = entity;
    if (kind === 'other') return [];
    if (kind === 'subdev') {
      const spec = actorSpec(subdevAddress(name), subdev, initialSubdev(entity, view.subdevOps(name)));
      return [findEntity(graph, name) ? spec : { ...spec, state: 'absent' }];
    }
    return [
      actorSpec(videoAddress(name), videoQueue, initialQueue(entity, view.videoOps(name))),
      actorSpec(pipelineAddress(name), pipeline, IDLE_PIPELINE),
    ];
  });
  const notifiers = (board.async ? deviceNames(board) : [])
    .filter((device) => matchesOf(board, device))
    .map((device) => actorSpec(notifierAddress(device), notifier, initialNotifier(device)));
  const state = board.async && 'unregistered';
  return [
    { ...actorSpec(MEDIA, mediaDevice, { graph, kept: null }), state },
    ...entities,
    ...(driver.actors?.(board) ?? []),
    actorSpec(DRIVER_CORE, driverCore, initialDriverCore(board)),
    { ...actorSpec(V4L2_DEVICE, v4l2Device, { job: null }), state },
    ...notifiers,
  ];
}
