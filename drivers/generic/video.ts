import type { BoardDescription, EntityDescription } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import { sharedPipeline, startPipeline, stopPipeline } from '../../machines/driver/steps.js';
import type { VideoCall, VideoOps } from '../../machines/driver/video-ops.js';
import type { BoardView } from '../../machines/driver/view.js';
import type { Plan } from '../../machines/kit/job.js';
import { clamp } from '../../machines/kit/numbers.js';
import { isDataLink, isEnabled } from '../../machines/media-device/graph.js';
import { linksOfPad } from '../../machines/media-device/lookup.js';
import { nodeEnds } from '../../machines/pipeline/validate.js';
import { findConfig, isSourcePad } from '../../machines/subdev/state.js';
import { videoFormatOf } from '../../machines/video-queue/format-ioctls.js';
import { BUS } from '../../uapi/bus-codes.js';
import { FIELD } from '../../uapi/colour.js';
import { refuse } from '../../uapi/errno.js';
import { fourcc } from '../../uapi/fourcc.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';
import { PIXEL_FORMATS, pixelFormatOf, planeLayout } from '../../uapi/pixel-formats.js';
import { BUF_TYPE, CAP, isMultiPlanar } from '../../uapi/video.js';
import { factsOf, shownOf } from './facts.js';
import { nodeFaults } from './node-faults.js';
import { LARGEST_SIZE } from './pad-settings.js';
import { switchInput } from './streaming.js';

const FALLBACK = must(pixelFormatOf(fourcc('YUYV')), 'YUYV');

/** Keeps a pixel format that we do not know, since the real driver may. */
function tryFormat(asked: VideoFormat): VideoFormat {
  const size = { width: clamp(asked.width, 1, LARGEST_SIZE), height: clamp(asked.height, 1, LARGEST_SIZE) };
  const pixelformat = asked.pixelformat || FALLBACK.pixelformat;
  const planes = planeLayout(pixelFormatOf(pixelformat) ?? FALLBACK, size);
  const fields = {
    pixelformat,
    field: asked.field || FIELD.NONE,
    num_planes: planes.length,
    plane_fmt: planes,
  };
  return videoFormatOf({ ...asked, ...size, ...fields });
}

/** A dump does not show a node's format, so it starts with one that suits its pad. */
function firstFormat({ name }: EntityDescription, board: BoardDescription): VideoFormat {
  const links = board.links.filter(
    (link) => isDataLink(link) && (link.sink.entity === name || link.source.entity === name),
  );
  const link = links.find(isEnabled) ?? links[0];
  const pad = link?.sink.entity === name ? link.source : link?.sink;
  const state = board.entities.find((entity) => entity.name === pad?.entity)?.activeState;
  const {
    width = 0,
    height = 0,
    code = 0,
    field = 0,
    colorspace = 0,
  } = (state && pad && findConfig(state, pad.pad)?.format) ?? {};
  const pixelformat = factsOf(board).stores(code)[0]?.pixelformat ?? 0;
  return tryFormat(
    videoFormatOf({ width: width || 640, height: height || 480, pixelformat, field, colorspace }),
  );
}

function switchSource(view: BoardView, node: string, enable: boolean): Plan {
  const link = linksOfPad(view.graph(), { entity: node, pad: 0 }).find(isEnabled);
  if (link?.sink.entity !== node) return [];
  const sink = { ...link.sink, stream: nodeEnds(view, link).stream };
  return switchInput(view, sink, [sink], enable);
}

function startPlan(call: VideoCall): Plan {
  const {
    view,
    entity: { name },
  } = call;
  const { nodeCheck, unlinkedErrno } = factsOf(view.board);
  const links = linksOfPad(view.graph(), { entity: name, pad: 0 });
  // The graph does not govern a node that it gives no link.
  if (links.length === 0) return [];
  const link = links.find(isEnabled);
  const own = link ? nodeFaults(call, link) : [refuse(unlinkedErrno, `no enabled link leads to "${name}"`)];
  const validate = startPipeline(sharedPipeline(view, name), name);
  return [
    ...(nodeCheck === 'before-links' ? [...own, validate] : [validate, ...own]),
    ...switchSource(view, name, true),
  ];
}

function stopPlan({ view, entity: { name } }: VideoCall): Plan {
  const pipeline = view.pipelineOf({ entity: name, pad: 0 });
  return pipeline ? [...switchSource(view, name, false), stopPipeline(pipeline, name)] : [];
}

const QUEUES = {
  capture: [
    [BUF_TYPE.VIDEO_CAPTURE, CAP.VIDEO_CAPTURE],
    [BUF_TYPE.VIDEO_CAPTURE_MPLANE, CAP.VIDEO_CAPTURE_MPLANE],
  ],
  output: [
    [BUF_TYPE.VIDEO_OUTPUT, CAP.VIDEO_OUTPUT],
    [BUF_TYPE.VIDEO_OUTPUT_MPLANE, CAP.VIDEO_OUTPUT_MPLANE],
  ],
} as const;

export function genericVideo(entity: EntityDescription, board: BoardDescription): VideoOps {
  const facts = factsOf(board);
  const shownType = shownOf(entity).nodeFormat?.bufferType;
  const multiPlanar = shownType ? isMultiPlanar(shownType) : facts.multiPlanar;
  const [bufferType, ability] = QUEUES[isSourcePad(entity, 0) ? 'output' : 'capture'][multiPlanar ? 1 : 0];
  const storable = (code: number): number[] =>
    (code ? facts.stores(code) : PIXEL_FORMATS)
      .filter(({ separatePlanes, encoding }) => encoding !== 'meta' && (multiPlanar || !separatePlanes))
      .map(({ pixelformat }) => pixelformat);
  return {
    bufferType,
    capability: {
      driver: board.media?.driver ?? '',
      card: entity.name,
      deviceCaps: ability | CAP.STREAMING | CAP.IO_MC,
    },
    initialFormat: firstFormat(entity, board),
    tryFormat: (asked) =>
      tryFormat(
        !multiPlanar && pixelFormatOf(asked.pixelformat)?.separatePlanes
          ? { ...asked, pixelformat: 0 }
          : asked,
      ),
    listFormats: storable,
    busCodesOf: (pixelformat) => Object.values(BUS).filter((code) => storable(code).includes(pixelformat)),
    ...(facts.nodeCheck === 'link' && { validateLink: nodeFaults }),
    startStreaming: startPlan,
    stopStreaming: stopPlan,
  };
}
