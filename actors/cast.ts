import { MEDIA, pipelineAddress, subdevAddress, videoAddress } from '../events/address.js';
import { actorSpec, type ActorSpec } from '../machines/driver/driver.js';
import type { BoardView } from '../machines/driver/view.js';
import { probedGraph } from '../machines/media-device/graph.js';
import { mediaDevice } from '../machines/media-device/machine.js';
import { IDLE_PIPELINE, pipeline } from '../machines/pipeline/machine.js';
import { initialSubdev } from '../machines/subdev/context.js';
import { subdev } from '../machines/subdev/machine.js';
import { initialQueue } from '../machines/video-queue/context.js';
import { videoQueue } from '../machines/video-queue/machine.js';

/** The actors of a board, fresh from probe. */
export function castOf(view: BoardView): ActorSpec[] {
  const { board, driver } = view;
  const entities = board.entities.flatMap((entity) => {
    const { name, kind } = entity;
    if (kind === 'subdev')
      return [actorSpec(subdevAddress(name), subdev, initialSubdev(entity, view.subdevOps(name)))];
    if (kind === 'other') return [];
    return [
      actorSpec(videoAddress(name), videoQueue, initialQueue(entity, view.videoOps(name))),
      actorSpec(pipelineAddress(name), pipeline, IDLE_PIPELINE),
    ];
  });
  const media = actorSpec(MEDIA, mediaDevice, {
    graph: probedGraph(board, (name) => view.entity(name)),
    kept: null,
  });
  return [media, ...entities, ...(driver.actors?.(board) ?? [])];
}
