/** What the media graph shows of each entity and link at one moment. */
import type { LinkDescription } from '../../../events/board-description.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { isEnabled } from '../../../machines/media-device/graph.js';
import { isStreaming } from '../../../machines/subdev/context.js';
import { activeRoutes } from '../../../machines/subdev/state.js';
import { rectText } from '../../../media-ctl/format-text.js';
import { busCodeName } from '../../../uapi/bus-codes.js';
import { fourccName } from '../../../uapi/fourcc.js';
import type { EntityLine, LinkLook } from './page-data.js';

function sends(view: BoardView, entity: string, pad: number, stream?: number): boolean {
  const { kind } = view.entity(entity);
  if (kind !== 'subdev') return kind === 'video' && view.queue(entity).started;
  const { enabled, sStreamOn } = view.subdev(entity);
  const streams = enabled[pad];
  if (!streams) return sStreamOn && Object.keys(enabled).length === 0;
  return stream === undefined || streams.includes(stream);
}

function subdevLines(view: BoardView, name: string): EntityLine[] {
  const subdev = view.subdev(name);
  const routes = activeRoutes(subdev.active).map((route) => ({
    sink: `${route.sink_pad}/${route.sink_stream}`,
    source: `${route.source_pad}/${route.source_stream}`,
    live: sends(view, name, route.source_pad, route.source_stream),
  }));
  const isLive = (key: string): boolean =>
    routes.length
      ? routes.some(({ sink, source, live }) => live && (key === sink || key === source))
      : isStreaming(subdev);
  const formats = Object.entries(subdev.active.configs)
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .flatMap(([key, { format, crop }]) => {
      const { code, width, height } = format;
      const crops = crop.width > 0 && (crop.width !== width || crop.height !== height);
      const texts = [
        `${key} ${busCodeName(code)}/${width}x${height}`,
        ...(crops ? [`    crop:${rectText(crop)}`] : []),
      ];
      return code ? texts.map((text) => ({ text, live: isLive(key) })) : [];
    });
  return [
    ...formats,
    ...routes.map(({ sink, source, live }) => ({ text: `route ${sink} -> ${source}`, live })),
  ];
}

export function entityLines(view: BoardView, name: string): EntityLine[] {
  const { kind } = view.entity(name);
  if (kind !== 'video') return kind === 'subdev' ? subdevLines(view, name) : [];
  const { format, started } = view.queue(name);
  return [{ text: `${fourccName(format.pixelformat)} ${format.width}x${format.height}`, live: started }];
}

export function linkLook(view: BoardView, link: LinkDescription): LinkLook {
  if (!isEnabled(link)) return 'disabled';
  if (sends(view, link.source.entity, link.source.pad)) return 'live';
  return view.pipelineOf(link.source) && view.pipelineOf(link.sink) ? 'held' : 'enabled';
}
