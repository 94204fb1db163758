/** How an event reads in one line. The terminal and the page share it. */
import { timeText } from '../../scenarios/duration.js';
import { FRAME_END } from '../../uapi/vsp1-display-list.js';
import { registerName } from '../../uapi/vsp1-registers.js';
import { fieldsOf, numberOf, numbersOf, textOf, writesOf } from './payload.js';

type Fields = Readonly<Record<string, unknown>>;

/** Control characters, line separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function shortened(text: string, characters: number): string {
  if (text.length <= characters) return text;
  return `${text.slice(0, Math.max(characters - 1, 0)).replace(/[\ud800-\udbff]$/, '')}…`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

export function hex(value: number, digits = 8): string {
  return `0x${value.toString(16).padStart(digits, '0')}`;
}

export function flagNames(flags: number, known: Readonly<Record<string, number>>): string {
  const names = Object.keys(known).filter((name) => flags & (known[name] ?? 0));
  const rest = Object.values(known).reduce((left, bit) => left & ~bit, flags) >>> 0;
  return [...names, ...(rest ? [hex(rest, 1)] : [])].join(' | ');
}

export function typeMatches(type: string, pattern: string): boolean {
  return pattern.endsWith('*') ? type.startsWith(pattern.slice(0, -1)) : type === pattern;
}

const number = (value: unknown): number => numberOf(value) ?? 0;
const slot = (list: unknown): number | string => numberOf(list) ?? '-';

function writesText(writes: unknown): string {
  const all = writesOf(writes);
  const [first] = all;
  return first && all.length === 1
    ? `${registerName(first[0])} = ${hex(first[1])}`
    : counted(all.length, 'write');
}

const streamsText = ({ pad, streams }: Fields): string =>
  `pad ${number(pad)}, streams [${numbersOf(streams).join(', ')}]`;

const SUMMARIES = new Map<string, (data: Fields) => string>(
  Object.entries({
    op: ({ op }: Fields) => textOf(op),
    'clock.advance': ({ untilNs }: Fields) => `until ${timeText(number(untilNs))}`,
    'subdev.enable_streams': streamsText,
    'subdev.disable_streams': streamsText,
    'list.taken': ({ list }: Fields) => `list ${slot(list)}`,
    'list.put': ({ list }: Fields) => `list ${slot(list)}`,
    'list.write': ({ list, writes }: Fields) => `list ${slot(list)}: ${writesText(writes)}`,
    'body.write': ({ body, writes }: Fields) => `body ${slot(body)}: ${writesText(writes)}`,
    'list.commit': ({ list, flags }: Fields) =>
      `list ${slot(list)} ${flagNames(number(flags), FRAME_END)}`.trimEnd(),
    'list.committed': ({ lists }: Fields) => `list ${numbersOf(lists).join(' → ')}`,
    'dlm.slots': ({ pending, queued, active, freeLists }: Fields) =>
      `pending ${slot(pending)}, queued ${slot(queued)}, active ${slot(active)}, ${number(freeLists)} free`,
    'dlm.completed': ({ flags }: Fields) => flagNames(number(flags), FRAME_END) || 'nothing completed',
    'hw.write_header': ({ address }: Fields) => hex(number(address)),
    'hw.fetched': ({ headers, writes }: Fields) =>
      [...numbersOf(headers).map((address) => hex(address)), counted(number(writes), 'write')].join(', '),
    'hw.frame_end': ({ bottomField }: Fields) => (bottomField ? 'bottom field' : ''),
  }),
);

/** "EPIPE: the reason", for an event that carries an error, a violation or a warning. */
export function reasonText(data: unknown): string | undefined {
  const { errno, rule, reason } = fieldsOf(data);
  return typeof reason === 'string' ? [textOf(errno ?? rule), reason].filter(Boolean).join(': ') : undefined;
}

/** The gist of a payload. A reason is never cut. */
export function summaryText(type: string, data: unknown): string {
  if (data === undefined) return '';
  const text = reasonText(data) ?? SUMMARIES.get(type)?.(fieldsOf(data));
  if (text !== undefined) return text;
  const json = JSON.stringify(data);
  return json === '{}' ? '' : shortened(json, 100);
}
