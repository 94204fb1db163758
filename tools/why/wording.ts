/** Puts faults into the words of someone who reads media-ctl's output. */
import type { Size } from '../../drivers/generic/pad-settings.js';
import type { Mismatch } from '../../machines/pipeline/fault.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { FIELD, fieldName } from '../../uapi/colour.js';
import { fourccName } from '../../uapi/fourcc.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';
import { pixelFormatOf } from '../../uapi/pixel-formats.js';
import { findConfig } from '../../machines/subdev/state.js';
import type { Subject } from './subject.js';

const MOST_LISTED = 4;

/** A pasted name may hold anything, such as a terminal's escape sequences. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cf}]/gu, '?');

export const sizeText = ({ width, height }: Size): string => `${width}x${height}`;

export function listText(items: readonly string[], word = 'and'): string {
  if (items.length > MOST_LISTED)
    return `${items.slice(0, MOST_LISTED - 1).join(', ')} ${word} ${items.length - MOST_LISTED + 1} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;
}

/** A code that Linux 6.12 lacks is only a number to the model. This gives it back the dump's name. */
export function withCodeNames({ board: { view }, shown }: Subject, text: string): string {
  return text.replace(/\b0x[0-9a-f]{4,8}\b(?=\/\d+x|$)/g, (number) => {
    for (const { name, activeState } of view.board.entities)
      for (const [key, { codeName }] of Object.entries(shown.get(name)?.streams ?? {})) {
        const [pad = 0, stream] = key.split('/').map(Number);
        if (codeName && activeState && findConfig(activeState, pad, stream)?.format.code === Number(number))
          return codeName;
      }
    return number;
  });
}

const fieldText = (field: number): string => (field > FIELD.NONE ? ` field:${fieldName(field)}` : '');

export function formatText(subject: Subject, format: BusFormat): string {
  return withCodeNames(subject, `${busCodeName(format.code)}/${sizeText(format)}${fieldText(format.field)}`);
}

export function nodeFormatText(format: VideoFormat): string {
  return `${fourccName(format.pixelformat).trim()}/${sizeText(format)}${fieldText(format.field)}`;
}

/** Width and height are told as one size, where both ends' sizes are known. */
export function mismatchTexts(
  mismatches: readonly Mismatch[],
  ends: readonly [string, string],
  sizes: readonly (Size | undefined)[],
): string[] {
  const [source, sink] = sizes;
  const isSide = ({ field }: Mismatch): boolean => field === 'width' || field === 'height';
  const told =
    source && sink && mismatches.some(isSide)
      ? [
          { field: 'size', source: sizeText(source), sink: sizeText(sink) },
          ...mismatches.filter((mismatch) => !isSide(mismatch)),
        ]
      : mismatches;
  return told.map((mismatch) => {
    const advice =
      mismatch.field === 'field' && mismatch.sink === 'any' && sink?.width
        ? ' (media-ctl -V sets "any" when field: is left out)'
        : '';
    return `${mismatch.field} is ${mismatch.source} at ${ends[0]} but ${mismatch.sink} at ${ends[1]}${advice}`;
  });
}

/** Why a pixel format does not suit a bus code, given those that do. */
export function pixelFormatText(code: string, own: number, suitable: readonly number[]): string {
  const [mine, right] = [pixelFormatOf(own), pixelFormatOf(suitable[0] ?? 0)];
  const packed = (packing: string | undefined): string =>
    packing ? `${packing === 'ipu3' ? 'IPU3-' : ''}packed` : 'unpacked';
  const isRaw =
    !!mine && !!right && mine.encoding === right.encoding && ['bayer', 'grey'].includes(mine.encoding);
  const traits = isRaw
    ? [
        mine.bayerOrder !== right.bayerOrder && `has Bayer order ${mine.bayerOrder}, not ${right.bayerOrder}`,
        mine.depth !== right.depth && `is ${mine.depth}-bit, not ${right.depth}-bit`,
        mine.depth === right.depth &&
          mine.packing !== right.packing &&
          `is ${packed(mine.packing)}, not ${packed(right.packing)}`,
      ].filter((trait) => trait !== false)
    : [];
  const name = (format: number): string => fourccName(format).trim();
  const needed =
    suitable.length > 0
      ? `needs pixel format ${listText(suitable.map(name), 'or')}`
      : 'has no pixel format here';
  return `${code} ${needed}, but the node has ${name(own)}${traits.length > 0 ? `, which ${listText(traits)}` : ''}`;
}
