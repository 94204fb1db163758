import type { LoggedEvent } from '../../../events/envelope.js';
import {
  bytesOf,
  decodeHeader,
  EXTENSION_FLAG,
  HEADER_BYTES,
  HEADER_FLAG,
  ENTRY_BYTES,
  type Header,
  type RegisterWrite,
} from '../../../uapi/vsp1-display-list.js';
import { flagNames, hex } from '../event-text.js';
import { fieldsOf, itemsOf, numberOf, numbersOf, textOf, writesOf } from '../payload.js';
import { commandText } from '../summary.js';
import { managerAddress, type Tracker } from '../tracks/tracker.js';
import type { ListRecord } from './page-data.js';
import type { Store } from './store.js';

/** A list since it was taken from the free list. */
interface Draft {
  readonly writes: RegisterWrite[];
  readonly bodies: string[];
  readonly commands: Map<string, string>;
  /** The positions of the events that built it, which get its record once it is committed. */
  readonly events: number[];
  record: number;
}

const newDraft = (): Draft => ({ writes: [], bodies: [], commands: new Map(), events: [], record: 0 });

function headerFields({ bodies, nextHeader, flags, extension }: Header): [string, string][] {
  const fields: [string, string][] = [
    ['num_lists', String(bodies.length - 1)],
    ...bodies.map(({ address, bytes }, slot): [string, string] => [
      `lists[${slot}]`,
      `${hex(address)}, ${bytes} bytes`,
    ]),
    ['next_header', hex(nextHeader)],
    ['flags', flagNames(flags, HEADER_FLAG) || '0'],
  ];
  if (!extension) return fields;
  return [
    ...fields,
    ['extension flags', flagNames(extension.flags, EXTENSION_FLAG) || '0'],
    ['pre commands', `${extension.preCount} at ${hex(extension.preAddress)}`],
    ['post commands', `${extension.postCount} at ${hex(extension.postAddress)}`],
  ];
}

/** Follows how each display list is built, and ties its events to what it held when it was committed. */
export class ListRecords {
  readonly #drafts = new Map<string, Draft>();
  readonly #bodies = new Map<string, RegisterWrite[]>();
  /** By manager. The header that it writes is always of this list, at once or when it stops being pending. */
  readonly #lastCommitted = new Map<string, number | undefined>();

  constructor(
    private readonly store: Store,
    private readonly tracker: Tracker,
  ) {}

  /** `position` is the event's in the store, or -1 if the page starts after it. */
  see({ type, source, target, data }: LoggedEvent, position: number): void {
    const fields = fieldsOf(data);
    const list = numberOf(fields.list);
    const body = (pool: unknown): string => `body ${textOf(fields.body)} of ${textOf(pool)}`;
    if (type === 'body.taken') this.#bodies.set(body(source), []);
    else if (type === 'body.write') this.#append(this.#bodies.get(body(target)), fields.writes);
    else if (type === 'list.taken')
      this.#drafts.set(`${source} ${list}`, { ...newDraft(), events: [position] });
    else if (type === 'list.committed') this.#commit(source, fields, position);
    else if (list !== undefined && type.startsWith('list.')) {
      const draft = this.#draft(target, list);
      draft.events.push(position);
      if (type === 'list.write') this.#append(draft.writes, fields.writes);
      if (type === 'list.add_body') draft.bodies.push(body(fields.pool));
      if (type === 'list.command')
        draft.commands.set(
          `${textOf(fields.when)} command`,
          commandText(fields.kind, fields.flags, fieldsOf(fields.data).words),
        );
    } else if (position >= 0 && /^(hw|dlm)\./.test(type)) {
      const manager = managerAddress(/^(dlm|hardware):/.test(source) ? source : target);
      const { pending, queued, active } = this.tracker.races.display(manager);
      const fetched = type === 'hw.fetched' ? this.tracker.valueOf(manager, 'fetched') : undefined;
      const next = type === 'hw.write_header' ? this.#lastCommitted.get(manager) : undefined;
      const about = fetched ?? next ?? (type === 'dlm.slots' ? pending : undefined) ?? queued ?? active;
      this.store.columns.list[position] = this.#drafts.get(`${manager} ${about}`)?.record ?? 0;
    }
  }

  #append(writes: RegisterWrite[] | undefined, added: unknown): void {
    for (const write of writesOf(added)) writes?.push(write);
  }

  #draft(manager: string, list: number): Draft {
    let draft = this.#drafts.get(`${manager} ${list}`);
    if (!draft) this.#drafts.set(`${manager} ${list}`, (draft = newDraft()));
    return draft;
  }

  #commit(manager: string, fields: Readonly<Record<string, unknown>>, position: number): void {
    const ids = numbersOf(fields.lists);
    const lists = ids.map((list, at) => {
      const { writes, bodies, commands } = this.#draft(manager, list);
      const bytes = bytesOf(numbersOf(itemsOf(fields.headers)[at]));
      const header = bytes.length >= HEADER_BYTES ? decodeHeader(bytes) : undefined;
      const all = [
        { title: 'its own body', writes },
        ...bodies.map((title) => ({ title, writes: this.#bodies.get(title) ?? [] })),
      ];
      return {
        list,
        header: [...(header ? headerFields(header) : []), ...commands],
        // The header tells how many entries count: writes to a full body are dropped.
        bodies: all.map((body, slot) => ({
          ...body,
          writes: body.writes.slice(0, (header?.bodies[slot]?.bytes ?? Infinity) / ENTRY_BYTES),
        })),
      };
    });
    const record = this.store.text(JSON.stringify({ lists } satisfies ListRecord));
    this.#lastCommitted.set(manager, ids[0]);
    for (const draft of ids.map((list) => this.#draft(manager, list))) {
      draft.record = record;
      for (const at of [...draft.events.splice(0), position])
        if (at >= 0) this.store.columns.list[at] = record;
    }
  }
}
