import { execFileSync } from 'node:child_process';
import { applyFormat, applyLink, applyRouting } from '../../../media-ctl/apply.js';
import { readPaste } from '../../../media-ctl/dump/index.js';
import { resolveEntity } from '../../../media-ctl/names.js';
import { parseFormats, parseLinks, parseRoutes } from '../../../media-ctl/syntax.js';
import { topologyText } from '../../../media-ctl/topology-text.js';
import { readTopology } from '../../../media-ctl/topology.js';
import { why } from '../../../tools/why/index.js';
import { FIELD_NAMES } from '../../../uapi/colour.js';
import { fourcc } from '../../../uapi/fourcc.js';
import { PIXEL_FORMATS } from '../../../uapi/pixel-formats.js';
import { isMultiPlanar } from '../../../uapi/video.js';

/**
 * A dump from a sketch. An entity is [name, ...pads], where a pad is "sink" or "source" and then what goes in its
 * brackets; a name that begins with /dev/ is a node's. A link is [source, pad, sink, pad, flags].
 */
export function dumpOf(driver, entities, links, more = '') {
  const blocks = entities.map(([name, ...parts], index) => {
    const routes = parts.filter((part) => part.includes('->'));
    const pads = parts.filter((part) => !routes.includes(part));
    const [path, node] = name.startsWith('/dev/') ? name.split(' ') : [];
    const own = node ?? name;
    const lines = pads.flatMap((pad, at) => {
      const [flags, ...settings] = pad.split(' ');
      const ends = links.flatMap(([source, from, sink, to, state = 'ENABLED']) => [
        ...(source === own && from === at ? [`\t\t-> "${sink}":${to} [${state}]`] : []),
        ...(sink === own && to === at ? [`\t\t<- "${source}":${from} [${state}]`] : []),
      ]);
      return [
        `\tpad${at}: ${flags.toUpperCase()}`,
        ...(settings.length ? [`\t\t[${settings.join(' ')}]`] : []),
        ...ends,
      ];
    });
    const count = lines.filter((line) => /^\t\t(->|<-)/.test(line)).length;
    const type = node
      ? 'Node subtype V4L'
      : `V4L2 subdev subtype ${pads.length === 1 ? 'Sensor' : 'Unknown'}`;
    return [
      `- entity ${index * 10 + 1}: ${own} (${pads.length} pads, ${count} links${node ? '' : `, ${routes.length} routes`})`,
      `            type ${type} flags 0`,
      `            device node name ${path ?? `/dev/v4l-subdev${index}`}`,
      ...(routes.length ? ['\troutes:', ...routes.map((route) => `\t\t${route} [ACTIVE]`)] : []),
      ...lines,
      '',
    ].join('\n');
  });
  const header = `Media device information\n------------------------\ndriver          ${driver}\nmodel           ${driver}\ndriver version  6.12.0\n`;
  return `${header}\nDevice topology\n${blocks.join('\n')}\n${more}`;
}

export const nodeFormat = (path, size, pixelformat) =>
  `$ v4l2-ctl -d ${path} --get-fmt-video\nFormat Video Capture:\n\tWidth/Height      : ${size.replace('x', '/')}\n\tPixel Format      : '${pixelformat}'\n\tField             : None\n\tBytes per Line    : 8\n\tSize Image        : 8\n`;

export const fmt = (code, size, more = 'field:none') => `fmt:${code}/${size} ${more}`.trim();

export const RAW = fmt('SRGGB10_1X10', '1920x1080');
export const SMALL = fmt('SRGGB10_1X10', '640x480');

/** A sensor, a receiver and a node. */
export function chain({
  driver = 'acme',
  sensor = RAW,
  sink = RAW,
  source = sink,
  state = 'ENABLED',
  name = 'csi',
  more = '',
} = {}) {
  return dumpOf(
    driver,
    [
      ['sensor', `source ${sensor}`],
      [name, `sink ${sink}`, `source ${source}`],
      ['/dev/video0 dma', 'sink'],
    ],
    [
      ['sensor', 0, name, 0, state],
      [name, 1, 'dma', 0],
    ],
    more,
  );
}

export function loaded(text) {
  const paste = readPaste(text, 'paste');
  const [device] = paste.devices;
  return {
    description: device.description,
    drivers: [],
    warnings: [],
    files: [],
    paste: { ...paste, device },
  };
}

export const ask = (text, node = '/dev/video0', options = {}) =>
  why(loaded(text), { node, ...options }).nodes[0];

export const printed = (client) => topologyText(readTopology(client));

/** Has a real shell split the lines of a fix into words. */
export function argumentsOf(fix) {
  const script = `say() { printf '%s\\t' "$@"; echo; }\n${fix.map((line) => `say ${line}`).join('\n')}`;
  const lines = execFileSync('sh', ['-c', script], { encoding: 'utf8' }).split('\n').slice(0, -1);
  return lines.map((line) => line.split('\t').slice(0, -1));
}

function setNode(client, path, { pixelformat, field, width, height }) {
  const { view } = client.board;
  const { name } = resolveEntity(view, path);
  const type = view.videoOps(name).bufferType;
  const now = view.queue(name).format;
  const format = {
    width: +width,
    height: +height,
    pixelformat: pixelformat ?? now.pixelformat,
    field: field ? FIELD_NAMES.indexOf(field) : now.field,
  };
  client.ioctl(name, 'VIDIOC_S_FMT', { type, [isMultiPlanar(type) ? 'pix_mp' : 'pix']: format });
}

/** Carries a fix out on a board, apart from the code that wrote it. */
export function runFix(client, fix) {
  for (const [tool, option, argument, ...rest] of argumentsOf(fix))
    if (option === '-l') parseLinks(argument).forEach((spec) => applyLink(client, spec));
    else if (option === '-R') parseRoutes(argument).forEach((spec) => applyRouting(client, spec));
    else if (option === '-V') parseFormats(argument).forEach((spec) => applyFormat(client, spec));
    else if (tool === 'yavta') {
      const [width, height] = rest[1].split('x');
      setNode(client, rest[2], { ...PIXEL_FORMATS.find(({ name }) => name === argument), width, height });
    } else {
      const asked = Object.fromEntries(
        [...rest[0].matchAll(/(\w+)=([^,=]+)(?=,|$)/g)].map((match) => match.slice(1)),
      );
      // The real tool gives up on a pixel format that the node does not list.
      if (
        asked.pixelformat &&
        !client.board.view.videoOps(resolveEntity(client.board.view, argument).name).listFormats
      )
        continue;
      setNode(client, argument, { ...asked, pixelformat: asked.pixelformat && fourcc(asked.pixelformat) });
    }
}
