/** Writes the trace-event format. Times come in nanoseconds, and go out in microseconds. */

const TRACE_VERSION = 1;
/** The least time between two events. Within it, states open outermost first, then comes the event's slice. */
export const STEP_NS = 10;
export const EVENT_OFFSET_NS = 4;
const EVENT_NS = 2;
const DEEPEST = 2;
const FLUSH_CHARACTERS = 1 << 20;
const pid = 1;

interface Place {
  readonly track: string;
  readonly atNs: number;
}

const us = (ns: number): number => ns / 1000;

export class TraceFile {
  readonly #chunks: Buffer[] = [];
  #text: string;
  readonly #threads = new Map<string, number>();
  readonly #open = new Map<string, { name: string; startNs: number }[]>();

  constructor(name: string) {
    const process = JSON.stringify({
      ph: 'M',
      cat: '__metadata',
      name: 'process_name',
      pid,
      tid: 0,
      ts: 0,
      args: { name },
    });
    this.#text = `{"displayTimeUnit":"ns","metadata":{"v4l2sim":${TRACE_VERSION}},"traceEvents":[\n${process}`;
  }

  event({ track, atNs }: Place, name: string, args: object): void {
    this.#add(track, atNs, { ph: 'X', cat: 'event', name, dur: us(EVENT_NS), args });
  }

  flow(id: number, from: Place, to: Place): void {
    this.#add(from.track, from.atNs, { ph: 's', cat: 'event', name: 'cause', id });
    this.#add(to.track, to.atNs, { ph: 'f', bp: 'e', cat: 'event', name: 'cause', id });
  }

  instant(track: string, atNs: number, name: string, args: object = {}): void {
    this.#add(track, atNs, { ph: 'i', s: 't', cat: 'mark', name, args });
  }

  counter(name: string, atNs: number, free: number): void {
    this.#write({ ph: 'C', cat: 'counter', name, pid, tid: 0, ts: us(atNs), args: { count: free } });
  }

  /** From now on the track is inside these slices, outermost first. Those that it is in already go on. */
  nest(track: string, atNs: number, path: readonly string[]): void {
    const names = path.length > DEEPEST ? [...path.slice(0, DEEPEST), path.slice(DEEPEST).join('.')] : path;
    const open = this.#open.get(track) ?? [];
    let kept = 0;
    while (kept < open.length && open[kept]?.name === names[kept]) kept++;
    open.splice(kept).forEach(({ name, startNs }, at) => {
      // A slice ends a little early, so that rounding can never make it overlap its neighbour or parent.
      const endNs = atNs - 1 - (kept + at);
      this.#add(track, startNs, { ph: 'X', cat: 'state', name, dur: us(endNs - startNs), args: {} });
    });
    open.push(...names.slice(kept).map((name, at) => ({ name, startNs: atNs + kept + at })));
    this.#open.set(track, open);
    this.#thread(track);
  }

  end(atNs: number): Buffer {
    for (const track of this.#open.keys()) this.nest(track, atNs, []);
    return Buffer.concat([...this.#chunks, Buffer.from(`${this.#text}\n]}\n`)]);
  }

  #thread(name: string): number {
    let tid = this.#threads.get(name);
    if (tid !== undefined) return tid;
    // A thread that has the process's own number would be shown as its main thread.
    this.#threads.set(name, (tid = pid + 1 + this.#threads.size));
    const about = { ph: 'M', cat: '__metadata', pid, tid, ts: 0 };
    this.#write({ ...about, name: 'thread_name', args: { name } });
    this.#write({ ...about, name: 'thread_sort_index', args: { sort_index: tid } });
    return tid;
  }

  #add(track: string, atNs: number, fields: object): void {
    this.#write(Object.assign(fields, { pid, tid: this.#thread(track), ts: us(atNs) }));
  }

  #write(entry: object): void {
    this.#text += `,\n${JSON.stringify(entry)}`;
    if (this.#text.length < FLUSH_CHARACTERS) return;
    this.#chunks.push(Buffer.from(this.#text));
    this.#text = '';
  }
}
