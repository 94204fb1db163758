import { describe, expect, it } from 'vitest';
import { eventsOf, example, logOf, timeline } from './logs.js';

async function traceOf(name: string, filter = {}) {
  const log = await logOf(example(name));
  const { traceEvents } = JSON.parse((await timeline(log, { perfetto: '-', ...filter })).text);
  const threads = traceEvents.filter(({ name }) => name === 'thread_name');
  const on = (track: string, cat: string) =>
    traceEvents
      .filter(
        (entry) => entry.cat === cat && entry.tid === threads.find(({ args }) => args.name === track).tid,
      )
      .sort((a, b) => a.ts - b.ts);
  return { events: eventsOf(log), traceEvents, threads, on };
}

const names = (entries) => entries.map(({ name }) => name);
const ns = (us: number) => Math.round(us * 1000);

describe('--perfetto', () => {
  it.each(['frame-end-race', 'rollback', 'four-streams'])('nests every slice of %s', async (name) => {
    const { traceEvents, threads } = await traceOf(name);
    const slices = traceEvents.filter(({ ph }) => ph === 'X');
    expect(slices.filter(({ tid }) => !threads.some((thread) => thread.tid === tid))).toEqual([]);
    const faults = threads.flatMap(({ tid }) => {
      const ends = [];
      return slices
        .filter((slice) => slice.tid === tid)
        .sort((a, b) => a.ts - b.ts)
        .filter(({ ts, dur }) => {
          while (ends.at(-1) <= ns(ts)) ends.pop();
          const sticksOut = ns(ts) + ns(dur) >= ends.at(-1);
          ends.push(ns(ts) + ns(dur));
          return sticksOut || dur <= 0;
        });
    });
    expect(faults).toEqual([]);
  });

  it('has states inside their parents, lists in their slots, and counters', async () => {
    const { on, traceEvents } = await traceOf('frame-end-race');
    const [, parent, ...children] = on('dlm:0', 'state');
    expect(names([parent, ...children.slice(0, 4)])).toEqual([
      'continuous',
      'empty',
      'queued',
      'active',
      'activeQueued',
    ]);
    expect(parent.dur).toBeGreaterThan(66_000);
    expect(on('dlm:0 active', 'state').map(({ name, ts }) => [name, Math.round(ts)])).toEqual([
      ['list 0', 16_600],
      ['list 1', 50_000],
      ['list 2', 66_700],
    ]);
    expect(names(on('dlm:0 pending', 'state'))).toEqual(['list 2']);
    expect(names(on('findings', 'mark'))).toEqual([expect.stringMatching(/^Race/)]);
    const counts = (name) =>
      traceEvents.filter((entry) => entry.ph === 'C' && entry.name === name).map(({ args }) => args.count);
    expect(counts('dlm:0 free lists')).toEqual([4, 3, 2, 1, 2, 3]);
    expect(counts('pool:side free bodies')).toEqual([0]);
  });

  it('starts a part of a run in the states that it had by then', async () => {
    const { on } = await traceOf('frame-end-race', { from: '33ms', to: '40ms' });
    expect(on('dlm:0 active', 'state').map(({ name, ts }) => [name, Math.round(ts)])).toEqual([
      ['list 0', 33_300],
    ]);
  });

  it("is read by Chrome's trace engine, which finds a flow for each cause", async () => {
    const { traceEvents, events } = await traceOf('rollback');
    const ends = traceEvents.filter(({ ph }) => ph === 'f');
    expect(ends.filter(({ id, bp }) => !Number.isInteger(id) || bp !== 'e')).toEqual([]);
    globalThis.DOMRect ??= function DOMRect() {};
    const { TraceModel } = await import('@paulirish/trace_engine');
    const model = TraceModel.Model.createWithAllHandlers();
    await model.parse(traceEvents);
    const flows = model
      .parsedTrace()
      .data.Flows.flows.map((flow) => flow.map(({ args }) => args.seq).sort((a, b) => a - b));
    expect(flows.sort((a, b) => a[1] - b[1])).toEqual(
      events.filter(({ cause }) => cause).map(({ cause, seq }) => [cause, seq]),
    );
  });
});
