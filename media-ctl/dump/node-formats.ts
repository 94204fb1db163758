/** The formats in the output of `v4l2-ctl --get-fmt-video` and `--all`. */
import { own } from '../../events/json.js';
import { clamp, range } from '../../machines/kit/numbers.js';
import { videoFormatOf } from '../../machines/video-queue/format-ioctls.js';
import { fourcc } from '../../uapi/fourcc.js';
import { pixelFormatOf, planeLayout } from '../../uapi/pixel-formats.js';
import { BUF_TYPE } from '../../uapi/video.js';
import type { Line, NodeFormat, Warn } from './types.js';

const BUFFER_TYPES = {
  'Video Capture': BUF_TYPE.VIDEO_CAPTURE,
  'Video Output': BUF_TYPE.VIDEO_OUTPUT,
  'Video Capture Multiplanar': BUF_TYPE.VIDEO_CAPTURE_MPLANE,
  'Video Output Multiplanar': BUF_TYPE.VIDEO_OUTPUT_MPLANE,
  'Metadata Capture': BUF_TYPE.META_CAPTURE,
  'Metadata Output': BUF_TYPE.META_OUTPUT,
};

/** v4l2-ctl's words, indexed by the kernel's value. */
const FIELDS =
  'Any,None,Top,Bottom,Interlaced,Sequential Top-Bottom,Sequential Bottom-Top,Alternating,Interlaced Top-Bottom,Interlaced Bottom-Top';
const COLORSPACES =
  'Default,SMPTE 170M,SMPTE 240M,Rec. 709,Broken Bt878,470 System M,470 System BG,JPEG,sRGB,opRGB,BT.2020,Raw,DCI-P3';
const TRANSFER_FUNCTIONS = 'Default,Rec. 709,sRGB,opRGB,SMPTE 240M,None,DCI-P3,SMPTE 2084';
const ENCODINGS =
  'Default,ITU-R 601,Rec. 709,xvYCC 601,xvYCC 709,sYCC,BT.2020,BT.2020 Constant Luminance,SMPTE 240M';
const QUANTIZATIONS = 'Default,Full Range,Limited Range';
const HSV_ENCODINGS = { 'HSV with Hue 0-179': 128, 'HSV with Hue 0-255': 129 };

const PROPERTY =
  /^(Width\/Height|Pixel Format|Sample Format|Field|Number of planes|Flags|Colorspace|Transfer Function|YCbCr(?:\/HSV)? Encoding|Quantization|Plane \d|Bytes per Line|Size Image|Buffer Size|Custom Info) *: *(.*)/;
const DEVICE_OPTION = / (?:-d|--device)[ =]*["']?(\/dev\/[\w/.:-]{1,100}|\d{1,3}\b|\S)/;

interface Block {
  readonly line: number;
  readonly owner: Pick<NodeFormat, 'devicePath' | 'entity'>;
  readonly bufferType?: number;
  /** Each label's values, one for each plane. */
  readonly values: Map<string, string[]>;
}

function formatOf({ line, owner, bufferType, values }: Block): NodeFormat | undefined {
  const first = (label: string): string => values.get(label)?.[0] ?? '';
  const numbers = (label: string): number[] => (values.get(label) ?? []).map((text) => parseInt(text) >>> 0);
  const named = (label: string, words: string): number =>
    Math.max(0, words.split(',').indexOf(first(label).split(' (')[0]?.replace('Adobe', 'op') ?? ''));
  const size = /^(\d{1,10})\/(\d{1,10})/.exec(first('Width/Height'));
  const [, name, bigEndian = ''] =
    /^'([^']{1,7})'(-BE)?/.exec(first('Pixel Format') || first('Sample Format')) ?? [];
  if (!name || (!size && !values.has('Sample Format'))) return undefined;
  const strides = numbers('Bytes per Line');
  const sizes = [...numbers('Size Image'), ...numbers('Buffer Size')];
  const pixelformat = fourcc(name.padEnd(4) + bigEndian);
  const [width, height] = [Number(size?.[1] ?? 0) >>> 0, Number(size?.[2] ?? 0) >>> 0];
  // Planes whose lines are cut off get the least that holds the image.
  const known = pixelFormatOf(pixelformat);
  const least = known ? planeLayout(known, { width, height }) : [];
  const planes = range(clamp(numbers('Number of planes')[0] ?? 1, 1, 8)).map((plane) => ({
    bytesperline: (strides[plane] ?? least[plane]?.bytesperline ?? 0) >>> 0,
    sizeimage: (sizes[plane] ?? least[plane]?.sizeimage ?? 0) >>> 0,
  }));
  const format = videoFormatOf({
    width,
    height,
    pixelformat,
    field: named('Field', FIELDS),
    colorspace: named('Colorspace', COLORSPACES),
    xfer_func: named('Transfer Function', TRANSFER_FUNCTIONS),
    ycbcr_enc: own(HSV_ENCODINGS, first('YCbCr Encoding')) ?? named('YCbCr Encoding', ENCODINGS),
    quantization: named('Quantization', QUANTIZATIONS),
    flags: first('Flags').includes('premultiplied-alpha') ? 1 : 0,
    num_planes: planes.length,
    plane_fmt: planes,
  });
  return { line, ...owner, bufferType, format };
}

/** A device that the command names in a way that cannot be followed, such as "$DEV", gives no path. */
function pathOfCommand(command: string): string | undefined {
  const device = DEVICE_OPTION.exec(command)?.[1] ?? (/ (?:-z|-e|--media-bus-info)/.test(command) ? '' : '0');
  if (/^\d/.test(device)) return `/dev/video${device}`;
  return device.startsWith('/dev/') ? device : undefined;
}

export function parseNodeFormats(lines: readonly Line[], warn: Warn): NodeFormat[] {
  const blocks: Block[] = [];
  let owner: Block['owner'] = {};
  let open: Block | undefined;
  let section = '';
  let onlyTried = false;
  for (const { line, text } of lines) {
    const [, label, value = ''] = PROPERTY.exec(text) ?? [];
    const heading = /^Format ([A-Z][\w ]{1,40}):$/.exec(text)?.[1];
    const bufferType = own(BUFFER_TYPES, heading ?? '');
    const lacksHeading = label === 'Width/Height' && !section.startsWith('Format ') && !open;
    if (bufferType !== undefined || lacksHeading) {
      open = { line, owner, bufferType, values: new Map() };
      if (!onlyTried) blocks.push(open);
    } else if (heading || text === 'Driver Info:') open = undefined;
    if (label) {
      const key = label.replace('/HSV', '');
      const earlier = open?.values.get(key) ?? [];
      if (earlier.length < 8) open?.values.set(key, [...earlier, value]);
    } else if (/\bv4l2-ctl +-/.test(text)) {
      [owner, open, section] = [{ devicePath: pathOfCommand(text) }, undefined, ''];
      onlyTried = text.includes('--try-fmt') && !/--get-fmt|--all| -V\b/.test(text);
    } else if (/^\/dev\/video\d+:?$/.test(text))
      [owner, open, section] = [{ devicePath: text.replace(':', '') }, undefined, ''];
    else if (section === 'Entity Info:' && /^Name *: /.test(text))
      owner = { ...owner, entity: text.slice(text.indexOf(':') + 1).trim() };
    else if (text.endsWith(':')) {
      section = text;
      if (!heading) open = undefined;
    }
  }
  return blocks.flatMap((block) => {
    const format = formatOf(block);
    if (!format) warn(block.line, 'could not use this format: it lacks its size or its pixel format');
    return format ?? [];
  });
}
