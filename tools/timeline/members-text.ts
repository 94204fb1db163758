/** Any payload as `name=value` pairs, with numbers as a kernel developer would write them. */
import { isObject } from '../../events/json.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { fourccName } from '../../uapi/fourcc.js';
import { WHICH } from '../../uapi/subdev.js';
import { hex } from './event-text.js';
import { textOf } from './payload.js';

type Fields = Readonly<Record<string, unknown>>;

const BITS = /^(id|type|flags|capabilities|device_caps|\w*[aA]ddress(es)?)$/;
const LARGEST_DECIMAL = 0xfff;

function numberText(key: string, value: number): string | undefined {
  if (key === 'which') return Object.entries(WHICH).find(([, which]) => which === value)?.[0];
  if (value === 0) return undefined;
  if (key === 'pixelformat') return fourccName(value);
  if (key === 'code') return busCodeName(value);
  return value > LARGEST_DECIMAL && BITS.test(key) ? hex(value) : undefined;
}

/** In the syntax of `media-ctl -R`. */
function routeText({ sink_pad, sink_stream, source_pad, source_stream, flags }: Fields): string {
  const text = (value: unknown): string => textOf(value ?? 0);
  return `${text(sink_pad)}/${text(sink_stream)}->${text(source_pad)}/${text(source_stream)}[${text(flags)}]`;
}

/** JSON without the noise: `pad=1 format={width=640}`. `key` is the name that the value goes by. */
export function plain(value: unknown, key = ''): string {
  if (Array.isArray(value)) return `[${value.map((item) => plain(item, key)).join(', ')}]`;
  if (isObject(value)) return 'source_stream' in value ? routeText(value) : `{${membersText(value)}}`;
  return (typeof value === 'number' ? numberText(key, value) : undefined) ?? textOf(value);
}

/** An ioctl's structure stands beside its file handle, without the `in` or `out` around it. */
export function membersText(fields: Fields): string {
  return Object.entries(fields)
    .map(([key, value]) =>
      (key === 'in' || key === 'out') && isObject(value) ? membersText(value) : `${key}=${plain(value, key)}`,
    )
    .join(' ');
}
