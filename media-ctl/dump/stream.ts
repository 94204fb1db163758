/** What stands between the brackets under a pad. */
import { own } from '../../events/json.js';
import { busFormatOf } from '../../machines/subdev/state.js';
import { busCodeOf } from '../../uapi/bus-codes.js';
import type { Rect } from '../../uapi/ioctls/ioctl.js';
import { MAX_STREAM_ID } from '../../uapi/subdev.js';
import { NAMED_FIELDS } from '../syntax.js';
import type { DumpStream } from './types.js';

export const SELECTIONS = {
  'crop.bounds': 'cropBounds',
  crop: 'crop',
  'compose.bounds': 'composeBounds',
  compose: 'compose',
} as const;

const LABEL = /(stream|fmt|field|colorspace|xfer|ycbcr|quantization|(?:crop|compose)(?:\.bounds)?):/;
const FORMAT = /^(\w+)\/(\d{1,10})x(\d{1,10})(?:@(\d{1,10})\/(\d{1,10}))?/;
const RECTANGLE = /^\((-?\d{1,10}),(-?\d{1,10})\)\/(\d{1,10})x(\d{1,10})/;
const PRIVATE_CODES = 0x7f000000;

/** Equal names must give equal codes, or links between them would not validate. */
function privateCode(name: string): number {
  return PRIVATE_CODES + [...name].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 0xfffffd, 0);
}

function formatPart([, name = '', ...numbers]: RegExpExecArray): Omit<DumpStream, 'stream'> {
  const [width = 0, height = 0, numerator = 0, denominator = 0] = numbers.map((text) => Number(text) >>> 0);
  const known = busCodeOf(name);
  const code = known ?? (name === 'unknown' ? 0 : privateCode(name));
  return {
    format: busFormatOf({ code, width, height }),
    ...(known === undefined && { codeName: name }),
    ...(numbers[2] !== undefined && { interval: { numerator, denominator } }),
  };
}

function rectangle([, left, top, width, height]: RegExpExecArray): Rect {
  // Old versions print a negative edge as unsigned.
  return {
    left: Number(left) | 0,
    top: Number(top) | 0,
    width: Number(width) >>> 0,
    height: Number(height) >>> 0,
  };
}

/** The stream with one more labelled value, and what is left over of the value's text. */
function withValue(stream: DumpStream, label: string, value: string): [DumpStream, string] {
  const selection = own(SELECTIONS, label);
  const corners = selection && RECTANGLE.exec(value);
  if (selection && corners)
    return [{ ...stream, [selection]: rectangle(corners) }, value.slice(corners[0].length)];
  const [, key, names = []] = NAMED_FIELDS.find(([candidate]) => candidate === `${label}:`) ?? [];
  // Someone's remark may follow the name, and the space between them is gone.
  const text = value.replace(/^adobergb/, 'oprgb');
  const [name] = names.filter((known) => known && text.startsWith(known)).sort((a, b) => b.length - a.length);
  if (key && name)
    return [{ ...stream, format: { ...stream.format, [key]: names.indexOf(name) } }, text.slice(name.length)];
  // media-ctl has no name for some colour values, HSV encodings among them. No link is validated by these.
  return [stream, key && key !== 'field' && value === 'unknown' ? '' : `${label}:${value}`];
}

/** `unused` gets what could not be read. Without a whole code and size there is no stream. */
export function parseStream(text: string, unused: (text: string) => void): DumpStream | undefined {
  // Lines get broken inside words too, so space is dropped and the labels alone divide the text.
  const [, ...parts] = text
    .replace(/^(\w+)\s+(?=\d+x)/, 'fmt:$1/')
    .replace(/\s/g, '')
    .replace(/(?<=\d)\((?=-?\d+,)/, 'crop:(')
    .split(LABEL);
  const id = parts[0] === 'stream' ? Number(parts.splice(0, 2)[1]) : 0;
  const [label, value = '', ...rest] = parts;
  const format = label === 'fmt' && FORMAT.exec(value);
  if (!format || !Number.isInteger(id) || id < 0 || id > MAX_STREAM_ID) return undefined;
  let stream: DumpStream = { stream: id, ...formatPart(format) };
  const leftOver = [value.slice(format[0].length)];
  for (let index = 0; index < rest.length; index += 2) {
    const [next, left] = withValue(stream, rest[index] ?? '', rest[index + 1] ?? '');
    stream = next;
    leftOver.push(left);
  }
  if (leftOver.some(Boolean)) unused(leftOver.filter(Boolean).join(' '));
  return stream;
}
