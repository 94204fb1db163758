/** The lines of a fix. The model is given the very text that is printed. */
import type { Client } from '../../actors/client.js';
import type { PadStream } from '../../drivers/generic/roles.js';
import type { LinkDescription, PadRef } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import { findEntity } from '../../machines/media-device/lookup.js';
import { routeText } from '../../machines/subdev/routing.js';
import { isSourcePad } from '../../machines/subdev/state.js';
import { applyFormat, applyLink, applyRouting } from '../../media-ctl/apply.js';
import { settingsText } from '../../media-ctl/format-text.js';
import { parseFormats, parseLinks, parseRoutes, type PadSettings } from '../../media-ctl/syntax.js';
import {
  COLORSPACE_NAMES,
  fieldName,
  QUANTIZATION_NAMES,
  XFER_FUNC_NAMES,
  YCBCR_ENC_NAMES,
} from '../../uapi/colour.js';
import { isError } from '../../uapi/errno.js';
import { fourccName } from '../../uapi/fourcc.js';
import type { Route } from '../../uapi/ioctls/subdev.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';
import { LINK } from '../../uapi/media.js';
import { isMultiPlanar } from '../../uapi/video.js';
import { devicePathOf, type Subject } from './subject.js';
import { withCodeNames } from './wording.js';

export interface Command {
  /** Links come first, then routes, formats and nodes. */
  readonly stage: 0 | 1 | 2 | 3;
  readonly text: string;
  /** Whether it succeeded. */
  apply(client: Client): boolean;
}

export type NodeSettings = Partial<
  Pick<
    VideoFormat,
    'width' | 'height' | 'pixelformat' | 'field' | 'colorspace' | 'xfer_func' | 'ycbcr_enc' | 'quantization'
  >
>;

export function shellWord(word: string): string {
  return /^[\w/=,.:-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** media-ctl cannot escape a quote, and takes the first of two entities that share a name. Then the id serves. */
function entityWord({ board: { view } }: Subject, name: string): string {
  const isShared = view.board.entities.some(
    (entity) => entity.kernelName && [entity.name, entity.kernelName].includes(name),
  );
  return isShared || !/^[ -~]+$/.test(name) || /["'\\]/.test(name)
    ? String(must(findEntity(view.graph(), name), name).id)
    : `"${name}"`;
}

const padWord = (subject: Subject, { entity, pad }: PadRef): string =>
  `${entityWord(subject, entity)}:${pad}`;

function mediaCtl(subject: Subject, option: string, argument: string): string {
  const device = subject.mediaDevice ? ['-d', subject.mediaDevice] : [];
  return ['media-ctl', ...device, option, withCodeNames(subject, argument)].map(shellWord).join(' ');
}

export function linkCommand(
  subject: Subject,
  { source, sink, flags }: LinkDescription,
  enable: boolean,
): Command {
  const text = `${padWord(subject, source)} -> ${padWord(subject, sink)} [${(flags & LINK.DYNAMIC) | Number(enable)}]`;
  return {
    stage: 0,
    text: mediaCtl(subject, '-l', text),
    apply: (client) => parseLinks(text).every((spec) => !applyLink(client, spec)),
  };
}

export function routeCommand(subject: Subject, entity: string, routes: readonly Route[]): Command {
  const text = `${entityWord(subject, entity)} [${routes.map((route) => `${routeText(route)}[${route.flags & 1}]`).join(', ')}]`;
  return {
    stage: 1,
    text: mediaCtl(subject, '-R', text),
    apply: (client) => parseRoutes(text).every((spec) => !applyRouting(client, spec)),
  };
}

/** Names the stream only on an entity that has more than stream 0, so that an old media-ctl can take the rest. */
export function formatCommand(subject: Subject, pad: PadStream, settings: PadSettings): Command {
  const { routes } = subject.board.view.subdev(pad.entity).active;
  const stream = routes.some((route) => route.sink_stream || route.source_stream) ? `/${pad.stream}` : '';
  const text = `${padWord(subject, pad)}${stream} [${settingsText(settings)}]`;
  const isWritable = settings.format?.code !== 0 && !text.includes(':unknown');
  return {
    stage: 2,
    text: mediaCtl(subject, '-V', text),
    apply: (client) => isWritable && parseFormats(text).every((spec) => !isError(applyFormat(client, spec))),
  };
}

/** v4l2-ctl's words differ from media-ctl's here and there, and it has none for some values. */
function nodeWords({
  width,
  height,
  pixelformat,
  field,
  colorspace,
  xfer_func,
  ycbcr_enc,
  quantization,
}: NodeSettings): (string | undefined)[] {
  const named = (
    key: string,
    value: number | undefined,
    names: readonly string[],
    wordless?: RegExp,
  ): (string | undefined)[] => {
    const name = value === undefined ? undefined : names[value];
    return value === undefined
      ? []
      : [name === undefined || wordless?.test(name) ? undefined : `${key}=${name}`];
  };
  return [
    `width=${width},height=${height}`,
    ...(pixelformat ? [`pixelformat=${fourccName(pixelformat)}`] : []),
    ...(field ? [`field=${fieldName(field).replace('-', '_')}`] : []),
    ...named('colorspace', colorspace, COLORSPACE_NAMES, /default|bt878|raw/),
    ...named(
      'xfer',
      xfer_func,
      XFER_FUNC_NAMES.map((name) => name.replace(/^709/, 'rec709')),
    ),
    ...named(
      'ycbcr',
      ycbcr_enc,
      YCBCR_ENC_NAMES.map((name) => name.replace('-const-lum', 'c')),
      /sycc/,
    ),
    ...named('quantization', quantization, QUANTIZATION_NAMES),
  ];
}

/** Like v4l2-ctl, it keeps what it is not told, but lets the driver work the strides out again. */
function setNodeFormat(client: Client, node: string, settings: NodeSettings): boolean {
  const type = client.board.view.videoOps(node).bufferType;
  const now = client.ioctl(node, 'VIDIOC_G_FMT', { type });
  if (isError(now)) return false;
  const format = isMultiPlanar(type)
    ? { pix_mp: { ...now.pix_mp, ...settings, plane_fmt: [] } }
    : { pix: { ...now.pix, ...settings, bytesperline: 0 } };
  return !isError(client.ioctl(node, 'VIDIOC_S_FMT', { type, ...format }));
}

export function nodeCommand(subject: Subject, node: string, settings: NodeSettings): Command {
  const words = nodeWords(settings);
  const option = isSourcePad(subject.board.view.entity(node), 0) ? '--set-fmt-video-out' : '--set-fmt-video';
  const path = devicePathOf(subject, node);
  const device = path
    ? shellWord(path)
    : `"$(${mediaCtl(subject, '-e', subject.board.view.entity(node).kernelName ?? node)})"`;
  return {
    stage: 3,
    text: `v4l2-ctl -d ${device} ${shellWord(`${option}=${words.join(',')}`)}`,
    apply: (client) => !words.includes(undefined) && setNodeFormat(client, node, settings),
  };
}
