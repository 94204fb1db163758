/** How a payload reads in one line. */
import { isObject } from '../../events/json.js';
import { timeText } from '../../scenarios/duration.js';
import { autoFieldBlocks, FRAME_END } from '../../uapi/vsp1-display-list.js';
import { registerName } from '../../uapi/vsp1-registers.js';
import { counted, flagNames, hex, shortened } from './event-text.js';
import { membersText, plain } from './members-text.js';
import { fieldsOf, numberOf, numbersOf, textOf, writesOf } from './payload.js';

type Fields = Readonly<Record<string, unknown>>;

const SUMMARY_CHARACTERS = 110;

const number = (value: unknown): number => numberOf(value) ?? 0;
const slot = (list: unknown): number | string => numberOf(list) ?? '-';

function writesText(writes: unknown): string {
  const all = writesOf(writes).map(([register, value]) => `${registerName(register)} = ${hex(value)}`);
  return [...(all.length === 1 ? [] : [counted(all.length, 'write')]), ...all].join(', ');
}

const streamsText = ({ pad, streams }: Fields): string =>
  `pad ${number(pad)}, streams [${numbersOf(streams).join(', ')}]`;

const completion = (flags: unknown): string => flagNames(number(flags), FRAME_END) || 'nothing completed';
const fieldText = ({ bottomField }: Fields): string => (bottomField ? 'bottom field' : '');

/** An extended command. AUTO_FLD comes with where each RPF's two fields start. */
export function commandText(kind: unknown, flags: unknown, words: unknown): string {
  const blocks = kind === 'AUTO_FLD' ? autoFieldBlocks(number(flags), numbersOf(words)) : [];
  const fields = blocks.map(
    ([rpf, [top = 0, bottom = 0]]) => `rpf.${rpf} top ${hex(top)}, bottom ${hex(bottom)}`,
  );
  return `${textOf(kind)} ${fields.join('; ')}`.trimEnd();
}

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
    'dlm.completed': ({ flags }: Fields) => completion(flags),
    'du.complete': ({ status }: Fields) => completion(status),
    'list.command': ({ list, kind, flags, data }: Fields) =>
      `list ${slot(list)}: ${commandText(kind, flags, fieldsOf(data).words)}`,
    'hw.command': ({ command, flags, words }: Fields) => commandText(command, flags, words),
    'hw.frame_start': fieldText,
    'hw.write_header': ({ address }: Fields) => hex(number(address)),
    'hw.fetched': ({ headers, writes }: Fields) =>
      [...numbersOf(headers).map((address) => hex(address)), counted(number(writes), 'write')].join(', '),
    'hw.frame_end': fieldText,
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
  const wording = SUMMARIES.get(type) ?? ((fields) => (isObject(data) ? membersText(fields) : plain(data)));
  return reasonText(data) ?? shortened(wording(fieldsOf(data)), SUMMARY_CHARACTERS);
}

/** What a payload says in words that its JSON does not have, such as the names of registers and formats; uncut. */
export function ownWording(type: string, json: string): string {
  const wording = SUMMARIES.get(type) ?? (/"(code|pixelformat|which)":/.test(json) ? membersText : undefined);
  return wording?.(fieldsOf(JSON.parse(json))) ?? '';
}
