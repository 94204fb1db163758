/** The values that a board file writes as text. */
import * as z from 'zod';
import { InputError } from '../../events/input-error.js';
import { suggestion } from '../../events/nearest.js';
import { parseLinks, parseRoutes } from '../../media-ctl/syntax.js';
import { BUS, busCodeOf } from '../../uapi/bus-codes.js';
import { fourccName } from '../../uapi/fourcc.js';
import { LINK } from '../../uapi/media.js';
import { PIXEL_FORMATS, pixelFormatOf } from '../../uapi/pixel-formats.js';
import { DV_MODE_NAMES, dvTimingsNamed, standardNamed, STD } from '../../uapi/timings.js';
import { parsedText } from '../fields.js';
import { parseFourcc } from '../pixel-format-name.js';

const LONGEST_SIDE = 65535;

/** A name from a list, which editors can then offer. */
function named<T>(
  what: string,
  names: readonly string[],
  usual: string,
  find: (name: string) => T | undefined,
): z.ZodType<T> {
  const parse = (name: string): T => {
    const found = find(name);
    if (found !== undefined) return found;
    const hint = suggestion(name, names) || `; try one such as ${usual}`;
    throw new InputError(`unknown ${what} "${name}"${hint}`);
  };
  return parsedText(`A ${what}`, parse).meta({ examples: [...names] });
}

export const busCode = named('bus code', Object.keys(BUS), 'SRGGB10_1X10 or UYVY8_1X16', busCodeOf);
export const timingsName = named('video mode', DV_MODE_NAMES, '1080p60', dvTimingsNamed);
export const standardName = named('standard', Object.keys(STD), 'PAL or NTSC', standardNamed);
export const pixelFormatName = named(
  'pixel format',
  PIXEL_FORMATS.map(({ pixelformat }) => fourccName(pixelformat).trim()),
  'RG10 or UYVY',
  (text) => pixelFormatOf(parseFourcc(text)),
);

export const rate = z.number().min(0.01).max(10_000).describe('Frames a second');

export function parseSize(text: string): { width: number; height: number } {
  const [, width = 0, height = 0] = /^\s*(\d+)\s*[x×]\s*(\d+)\s*$/i.exec(text)?.map(Number) ?? [];
  if (Math.min(width, height) < 1 || Math.max(width, height) > LONGEST_SIDE)
    throw new InputError(`"${text}" is no size such as 1920x1080, with sides from 1 to ${LONGEST_SIDE}`);
  return { width, height };
}

export const size = parsedText('WIDTHxHEIGHT', parseSize);

export const rect = parsedText('(LEFT,TOP)/WIDTHxHEIGHT', (text) => {
  const [, left, top, sizeText] = /^\s*\(\s*(\d{1,5})\s*,\s*(\d{1,5})\s*\)\s*\/(.*)$/.exec(text) ?? [];
  if (!sizeText)
    throw new InputError(`"${text}" is no rectangle such as '(8,8)/3280x2464', which needs its quotes`);
  return { left: Number(left), top: Number(top), ...parseSize(sizeText) };
});

export const mode = parsedText('WIDTHxHEIGHT, or WIDTHxHEIGHT@RATE', (text) => {
  const [sizeText = '', ...rest] = text.split('@');
  const rates = rest.map((given) => {
    // media-ctl prints an interval, and a datasheet a rate.
    const [first, second] = given
      .replace(/fps\s*$/i, '')
      .split('/')
      .map(Number);
    return second === undefined ? Number(first) : second / Number(first);
  });
  if (rates.length > 1 || !rates.every((value) => rate.safeParse(value).success))
    throw new InputError(`"${text}" is no mode such as 1920x1080@30, with the rate in frames a second`);
  return { ...parseSize(sizeText), rates };
});

export const i2cAddress = parsedText('The bus and the address as sysfs has them, such as 1-0010', (text) => {
  const [, adapter, address] = /^(\d{1,4})-(00[0-7][0-9a-f])$/i.exec(text) ?? [];
  if (!adapter || !address) throw new InputError(`"${text}" is no 7-bit I2C address such as 1-0010`);
  return { adapter: Number(adapter), address: parseInt(address, 16) };
});

/** Flags as `media-ctl -p` prints them become those that `media-ctl -l` takes. */
function withNumberedFlags(text: string): string {
  return text.replace(/"[^"]*"|\[([a-z,\s]*)\]/gi, (whole, list?: string) => {
    if (list === undefined) return whole;
    const flags = (list.toUpperCase().match(/\w+/g) ?? []).map((name) => {
      if (name === 'ENABLED' || name === 'IMMUTABLE' || name === 'DYNAMIC') return LINK[name];
      throw new InputError(`unknown flag ${name}; the flags are ENABLED, IMMUTABLE and DYNAMIC`);
    });
    return `[${flags.reduce((all, flag) => all | flag, 0)}]`;
  });
}

export const links = parsedText('"sensor":0 -> "receiver":0 [ENABLED,IMMUTABLE]', (text) =>
  parseLinks(withNumberedFlags(text)),
);

export const routes = parsedText('SINK/STREAM -> SOURCE/STREAM [1], …', (text) =>
  parseRoutes(`"" [${text.replace(/\[ACTIVE\]/gi, '[1]').replace(/\[(INACTIVE)?\]/gi, '[0]')}]`).flatMap(
    (spec) => spec.routes,
  ),
);
