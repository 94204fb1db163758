/** Draws a media graph as one SVG image that needs no other file, font or script. */
import { must } from '../../events/json.js';
import { isEnabled, linkText, padText } from '../../machines/media-device/graph.js';
import { LINK } from '../../uapi/media.js';
import { ROUTE_ACTIVE } from '../../uapi/subdev.js';
import type { Drawing, DrawnEntity, DrawnFault, DrawnLink } from './drawing.js';
import {
  headingOf,
  isOnLeft,
  layOut,
  PAD_BOX,
  TEXT,
  textWidth,
  type Box,
  type Point,
  type Wire,
} from './layout.js';

const STYLE = [
  'text{font:11px "DejaVu Sans Mono",Menlo,Consolas,monospace;fill:#1c2128;white-space:pre}',
  '.entity>rect{fill:#e3f3e1;stroke:#4b7f4a}',
  '.entity.video>rect{fill:#fff5c2;stroke:#9a7d0a}',
  '.entity.other>rect{fill:#eceff1;stroke:#78828c}',
  '.entity.missing>rect{fill:#fff;stroke-dasharray:4 3}',
  '.name{font-weight:bold}',
  '.path{fill:#57606a}',
  '.pad rect{fill:#fff;stroke:#57606a}',
  '.route{fill:none;stroke:#4b7f4a}',
  '.link path{fill:none;stroke:#1c2128;stroke-width:1.5}',
  '.link polygon{fill:#1c2128}',
  '.link text{paint-order:stroke;stroke:#fff;stroke-width:3}',
  '.link.fixed path{stroke-width:2.75}',
  '.link.off path{stroke:#9aa3ad;stroke-width:1;stroke-dasharray:4 3}',
  '.link.off polygon{fill:#9aa3ad}',
  '.link.off.faint{opacity:.3}',
  '.link.off.faint:hover,.link.off.fault{opacity:1}',
  '.link.fault path,.pad.fault rect{stroke:#d1242f;stroke-width:2.75}',
  '.link.fault polygon,.fault text{fill:#d1242f}',
]
  .map((rule) => rule.replace(/(^|,)(?=[^{}]*\{)/g, '$1svg.media-graph '))
  .join('\n');

const MARGIN = 16;
const NARROWEST = 640;

/** XML has no way to write most control characters. */
const escaped = (text: string): string =>
  text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
const rounded = (value: number): number => Math.round(value * 10) / 10;
const at = ({ x, y }: Point): string => `x="${rounded(x)}" y="${rounded(y)}"`;
const pair = (x: number, y: number): string => `${rounded(x)},${rounded(y)}`;
const centred = (point: Point, text: string, style = ''): string =>
  `<text ${at(point)} text-anchor="middle"${style && ` class="${style}"`}>${escaped(text)}</text>`;

/** Level at every point, as a link is where it meets a pad. */
function curve([first, ...rest]: readonly Point[], padded = true): string {
  let last = must(first, 'a point');
  let path = `M${pair(last.x, last.y)}`;
  for (const [index, point] of rest.entries()) {
    const half = (point.x - last.x) / 2;
    // A link that runs backwards still leaves to the right and arrives from the left.
    const reach = (isEnd: boolean): number => (padded && isEnd && half < 0 ? 50 : half);
    path += ` C${pair(last.x + reach(index === 0), last.y)} ${pair(point.x - reach(index === rest.length - 1), point.y)} ${pair(point.x, point.y)}`;
    last = point;
  }
  return path;
}

function entitySvg(entity: DrawnEntity, index: number, box: Box, faultyPads: ReadonlySet<string>): string {
  const inner = (pad: number): Point => {
    const { x, y } = must(box.pads[pad], 'pad');
    return { x: x + (isOnLeft(entity.pads[pad] ?? 0) ? PAD_BOX.width : -PAD_BOX.width), y };
  };
  const heading = headingOf(entity).map((line, row) =>
    centred(
      { x: box.x + box.width / 2, y: box.y + 2 + (row + 1) * TEXT.height },
      line,
      row ? 'path' : 'name',
    ),
  );
  const routes = (entity.routes ?? [])
    .filter(({ flags, sink_pad, source_pad }) => flags & ROUTE_ACTIVE && sink_pad !== source_pad)
    .map(
      (route) =>
        `<path class="route" d="${curve([inner(route.sink_pad), inner(route.source_pad)], false)}"/>`,
    );
  const pads = box.pads.map(({ x, y }, pad) => {
    const left = Math.min(x, inner(pad).x);
    const fault = faultyPads.has(padText({ entity: entity.name, pad })) ? ' fault' : '';
    const rect = `<rect ${at({ x: left, y: y - PAD_BOX.height / 2 })} width="${PAD_BOX.width}" height="${PAD_BOX.height}"/>`;
    const number = centred({ x: left + PAD_BOX.width / 2, y: y + 4 }, String(pad));
    return `<g class="pad${fault}" data-pad="${index}:${pad}">${rect}${number}</g>`;
  });
  const outline = `<rect ${at(box)} width="${rounded(box.width)}" height="${box.height}" rx="${entity.kind === 'subdev' ? 6 : 0}"/>`;
  const style = `entity ${escaped(entity.kind)}${entity.missing ? ' missing' : ''}`;
  return `<g class="${style}" data-entity="${index}">${[outline, ...heading, ...new Set(routes), ...pads].join('')}</g>`;
}

function linkSvg(link: DrawnLink, index: number, { points, middle }: Wire, isFaulty: boolean): string {
  const style = [
    isEnabled(link) ? 'on' : 'off',
    link.flags & LINK.IMMUTABLE && 'fixed',
    !middle && 'faint',
    isFaulty && 'fault',
  ];
  const labels = link.labels ?? [];
  const half = textWidth(labels) / 2;
  const isForward = must(points[0], 'a point').x < must(points.at(-1), 'a point').x;
  // The link runs level under its label.
  const level = ({ x, y }: Point): Point[] =>
    [-half, half].map((offset) => ({ x: x + (isForward ? offset : -offset), y }));
  const route = points.flatMap((point) => (half && point.x === middle?.x ? level(point) : point));
  const { x, y } = must(points.at(-1), 'a point');
  const texts = labels.map((label, row) =>
    middle ? centred({ x: middle.x, y: middle.y - 5 - (labels.length - 1 - row) * TEXT.height }, label) : '',
  );
  return [
    `<g class="link ${style.filter(Boolean).join(' ')}" data-link="${index}"><title>${escaped(linkText(link))}</title>`,
    `<path d="${curve(route)}"/><polygon points="${pair(x, y)} ${pair(x - 8, y - 4)} ${pair(x - 8, y + 4)}"/>`,
    // Last line first, or its halo would hide the underscores of the line above.
    ...texts.reverse(),
    '</g>',
  ].join('');
}

function faultLines(faults: readonly DrawnFault[], width: number): string[] {
  const columns = Math.min(160, Math.floor((width - 2 * MARGIN) / TEXT.width) - 2);
  const line = new RegExp(`\\S.{0,${columns - 1}}(?=\\s|$)|\\S{${columns}}`, 'g');
  return faults.flatMap(({ message, certain = true }) =>
    (`${certain ? '' : 'likely: '}${message}`.match(line) ?? []).map(
      (text, row) => `${row ? ' ' : '•'} ${text}`,
    ),
  );
}

export function graphSvg(drawing: Drawing): string {
  const { title, entities, links, faults = [] } = drawing;
  const { boxes, wires, ...size } = layOut(drawing);
  const width = Math.ceil(Math.max(size.width, faults.length > 0 ? NARROWEST : 2 * MARGIN));
  const notes = faultLines(faults, width);
  const height = Math.ceil(size.height + (notes.length > 0 ? notes.length * TEXT.height + MARGIN : 0));
  const faultyLinks = new Set(faults.map(({ link }) => link && linkText(link)));
  const faultyPads = new Set(faults.flatMap(({ pad }) => (pad ? padText(pad) : [])));
  const drawnLinks = (enabled: boolean): string[] =>
    links.flatMap((link, index) =>
      isEnabled(link) === enabled
        ? linkSvg(link, index, must(wires[index], 'wire'), faultyLinks.has(linkText(link)))
        : [],
    );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" class="media-graph" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${escaped(title)}</title><style>${STYLE}</style><rect width="100%" height="100%" fill="#fff"/>`,
    ...drawnLinks(false),
    ...drawnLinks(true),
    ...entities.map((entity, index) => entitySvg(entity, index, must(boxes[index], 'box'), faultyPads)),
    ...notes.map(
      (note, row) =>
        `<g class="fault"><text ${at({ x: MARGIN, y: size.height + (row + 1) * TEXT.height })}>${escaped(note)}</text></g>`,
    ),
    '</svg>',
  ].join('\n');
}
