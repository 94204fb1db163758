/** The lines of a fix that set a video node's format. */
import type { Client } from '../../actors/client.js';
import { isSourcePad } from '../../machines/subdev/state.js';
import { shellWord } from '../../media-ctl/shell-word.js';
import {
  COLORSPACE_NAMES,
  fieldName,
  QUANTIZATION_NAMES,
  XFER_FUNC_NAMES,
  YCBCR_ENC_NAMES,
} from '../../uapi/colour.js';
import { isError } from '../../uapi/errno.js';
import { fourccName } from '../../uapi/fourcc.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';
import { pixelFormatOf } from '../../uapi/pixel-formats.js';
import { isMultiPlanar } from '../../uapi/video.js';
import { mediaCtl, type Command } from './commands.js';
import { devicePathOf, type Subject } from './subject.js';

export type NodeSettings = Partial<
  Pick<
    VideoFormat,
    'width' | 'height' | 'pixelformat' | 'field' | 'colorspace' | 'xfer_func' | 'ycbcr_enc' | 'quantization'
  >
>;

/** One for each kind of picture, from those that every version of yavta has a name for. */
const YAVTA_FORMATS = ['RGB24', 'YUYV', 'YUV444M', 'HSV24'];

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

function deviceWord(subject: Subject, node: string): string {
  const path = devicePathOf(subject, node);
  return path
    ? shellWord(path)
    : `"$(${mediaCtl(subject, '-e', subject.board.view.entity(node).kernelName ?? node)})"`;
}

/** v4l2-ctl refuses a pixel format that ENUM_FMT does not list, so a node without that ioctl needs yavta. */
export function needsYavta({ board: { view } }: Subject, node: string): boolean {
  return !view.videoOps(node).listFormats;
}

function yavtaCommand(
  subject: Subject,
  node: string,
  { width, height, pixelformat = 0 }: NodeSettings,
): Command {
  const { name = '' } = pixelFormatOf(pixelformat) ?? {};
  return {
    stage: 3,
    text: `yavta -f ${name} -s ${width}x${height} ${deviceWord(subject, node)}`,
    node,
    apply: (client) =>
      YAVTA_FORMATS.includes(name) && setNodeFormat(client, node, { width, height, pixelformat }),
  };
}

export function nodeCommand(subject: Subject, node: string, settings: NodeSettings): Command {
  if (settings.pixelformat && needsYavta(subject, node)) return yavtaCommand(subject, node, settings);
  const words = nodeWords(settings);
  const option = isSourcePad(subject.board.view.entity(node), 0) ? '--set-fmt-video-out' : '--set-fmt-video';
  return {
    stage: 3,
    text: `v4l2-ctl -d ${deviceWord(subject, node)} ${shellWord(`${option}=${words.join(',')}`)}`,
    node,
    apply: (client) => !words.includes(undefined) && setNodeFormat(client, node, settings),
  };
}
