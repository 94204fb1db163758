/** The arguments of media-ctl's -l, -R and -V. */
import { InputError } from '../events/input-error.js';
import { BUS, busCodeOf } from '../uapi/bus-codes.js';
import {
  COLORSPACE_NAMES,
  FIELD_NAMES,
  QUANTIZATION_NAMES,
  XFER_FUNC_NAMES,
  YCBCR_ENC_NAMES,
} from '../uapi/colour.js';
import type { Fraction, Rect } from '../uapi/ioctls/ioctl.js';
import type { BusFormat, Route } from '../uapi/ioctls/subdev.js';
import { suggestion } from '../events/nearest.js';
import { Scanner } from './scanner.js';

/** Web pages and word processors curl quotes, even one of a pair, and make dashes and arrows of "->". */
const QUOTED = /"[^"]*"|'[^']*'|["“”„″][^"“”„″]*["“”„″]|['‘’′][^'‘’′]*['‘’′]/y;
const ARROW = /[-‐‑‒–—−](?:>|&gt;)|[→⟶➔\uF0E0]/y;

/** A quoted name, or an id. */
export type EntitySpec = string | number;

export interface PadSpec {
  readonly entity: EntitySpec;
  readonly pad: number;
}

export interface LinkSpec {
  readonly source: PadSpec;
  readonly sink: PadSpec;
  readonly flags: number;
}

export interface RoutingSpec {
  readonly entity: EntitySpec;
  readonly routes: readonly Route[];
}

export interface PadSettings {
  /** Only the fields that the text gives. */
  readonly format?: Partial<BusFormat>;
  readonly crop?: Rect;
  readonly compose?: Rect;
  readonly interval?: Fraction;
}

export interface FormatSpec extends PadSpec, PadSettings {
  readonly stream: number;
}

export const NAMED_FIELDS = [
  ['field:', 'field', FIELD_NAMES],
  ['colorspace:', 'colorspace', COLORSPACE_NAMES],
  ['xfer:', 'xfer_func', XFER_FUNC_NAMES],
  ['ycbcr:', 'ycbcr_enc', YCBCR_ENC_NAMES],
  ['quantization:', 'quantization', QUANTIZATION_NAMES],
] as const;

function entity(scanner: Scanner): EntitySpec {
  return scanner.take(QUOTED)?.slice(1, -1) ?? scanner.number('a quoted entity name or an entity id');
}

function pad(scanner: Scanner): PadSpec {
  const name = entity(scanner);
  scanner.expect(':');
  return { entity: name, pad: scanner.number('a pad number') };
}

function flags(scanner: Scanner): number {
  scanner.expect('[');
  const value = scanner.number('flags such as 1 or 0', /0x[0-9a-f]+|\d+/iy);
  scanner.expect(']');
  return value;
}

function pair(
  scanner: Scanner,
  first: string,
  separator: string | RegExp,
  second: string,
  pattern?: RegExp,
): [number, number] {
  const value = scanner.number(first, pattern);
  scanner.expect(separator, typeof separator === 'string' ? `"${separator}"` : '"x"');
  return [value, scanner.number(second, pattern)];
}

function size(scanner: Scanner): { width: number; height: number } {
  const [width, height] = pair(scanner, 'a width', /[x×]/iy, 'a height');
  return { width, height };
}

function rectangle(scanner: Scanner): Rect {
  scanner.expect('(');
  const [left, top] = pair(scanner, 'a left edge', ',', 'a top edge', /-?\d+/y);
  scanner.expect(')');
  scanner.expect('/');
  return { left: left | 0, top: top | 0, ...size(scanner) };
}

function codeAndSize(scanner: Scanner, name: string): Partial<BusFormat> {
  const code = busCodeOf(name);
  if (code === undefined)
    throw new InputError(`unknown bus code "${name}"${suggestion(name.toUpperCase(), Object.keys(BUS))}`);
  scanner.take('/');
  return { code, ...size(scanner) };
}

function namedField(scanner: Scanner): Partial<BusFormat> | undefined {
  const [label, key, names] = NAMED_FIELDS.find(([candidate]) => scanner.take(candidate)) ?? [];
  if (!key || !names) return undefined;
  const name = scanner.expect(/[\w-]+/y, 'a name').toLowerCase();
  if (!names.includes(name))
    throw new InputError(`unknown ${label}${name}; it is one of ${names.join(', ')}`);
  return { [key]: names.indexOf(name) };
}

function padSettings(scanner: Scanner): PadSettings {
  scanner.expect('[');
  // Early versions had no "fmt:" before the code, and no "crop:" before a rectangle.
  const bareCode = scanner.take(/[a-z]\w*\b(?!:)/iy);
  let settings: PadSettings = bareCode ? { format: codeAndSize(scanner, bareCode) } : {};
  while (!scanner.take(']')) {
    const fields = scanner.take('fmt:')
      ? codeAndSize(scanner, scanner.expect(/\w+/y, 'a bus code'))
      : namedField(scanner);
    if (fields) settings = { ...settings, format: { ...settings.format, ...fields } };
    else if (scanner.take(/crop:|(?=\()/iy) !== undefined)
      settings = { ...settings, crop: rectangle(scanner) };
    else if (scanner.take('compose:')) settings = { ...settings, compose: rectangle(scanner) };
    else if (scanner.take('@')) {
      const [numerator, denominator] = pair(scanner, 'a numerator', '/', 'a denominator');
      settings = { ...settings, interval: { numerator, denominator } };
    } else
      scanner.fail(
        'expected fmt:, field:, colorspace:, xfer:, ycbcr:, quantization:, crop:, compose:, @ or "]"',
      );
  }
  return settings;
}

function route(scanner: Scanner): Route {
  const [sink_pad, sink_stream] = pair(scanner, 'a sink pad', '/', 'a sink stream');
  scanner.expect(ARROW, '"->"');
  const [source_pad, source_stream] = pair(scanner, 'a source pad', '/', 'a source stream');
  return { sink_pad, sink_stream, source_pad, source_stream, flags: flags(scanner) };
}

/** `"sensor":0 -> "bridge":1 [1], …` */
export function parseLinks(text: string): LinkSpec[] {
  return new Scanner(text).listOf((scanner) => {
    const source = pad(scanner);
    scanner.expect(ARROW, '"->"');
    return { source, sink: pad(scanner), flags: flags(scanner) };
  });
}

/** `"bridge" [0/0 -> 2/0 [1], …]` */
export function parseRoutes(text: string): RoutingSpec[] {
  return new Scanner(text).listOf((scanner) => {
    const name = entity(scanner);
    scanner.expect('[');
    const routes: Route[] = [];
    while (!scanner.take(']')) {
      if (routes.length > 0) scanner.expect(',', 'a comma or "]"');
      routes.push(route(scanner));
    }
    return { entity: name, routes };
  });
}

/** `"sensor":0/0 [fmt:SRGGB10_1X10/640x480 field:none], …` */
export function parseFormats(text: string): FormatSpec[] {
  return new Scanner(text).listOf((scanner) => ({
    ...pad(scanner),
    stream: scanner.take('/') ? scanner.number('a stream number') : 0,
    ...padSettings(scanner),
  }));
}
