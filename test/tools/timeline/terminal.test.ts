import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scratch, v4l2sim } from '../../support/cli.js';
import { edited, eventsOf, example, FIELDS, linesOf, logOf, raceWith, streamFor, timeline } from './logs.js';

const seqs = (lines: string[]) => lines.map((line) => parseInt(line));

describe('the terminal view', () => {
  it('gives a line to each event, with its change of state and its reason', async () => {
    const log = await logOf(example('rollback'));
    const { lines, text } = await timeline(log);
    expect(seqs(lines)).toEqual(eventsOf(log).map(({ seq }) => seq));
    expect(text).toMatch(
      /subdev:sensor b → subdev:bridge +reply {2}\[starting → rollingBack] {2}EIO: "sensor b"/,
    );
  });

  it('words payloads, with registers and formats by name', async () => {
    const { text } = await timeline(await logOf(example('frame-end-race')));
    expect(text).toContain('list.write  list 1: VI6_RPF0_SRCM_ADDR_Y = 0x60800000');
    const formats = await timeline(await logOf(example('four-streams')), { type: ['VIDIOC_S*'] });
    expect(formats.text).toMatch(/VIDIOC_SUBDEV_S_FMT .*code=SRGGB10_1X10/);
    expect(formats.text).toMatch(/VIDIOC_S_FMT .*pixelformat=RG10/);
  });

  it('filters by actor, type, number and time', async () => {
    const log = await logOf(example('frame-end-race'));
    const shown = async (request) => seqs((await timeline(log, request)).lines);
    const where = (test) =>
      eventsOf(log)
        .filter(test)
        .map(({ seq }) => seq);
    expect(await shown({ actor: ['side'] })).toEqual(
      where((e) => [e.source, e.target].includes('pool:side')),
    );
    expect(await shown({ type: ['hw.f*'] })).toEqual(where((e) => e.type.startsWith('hw.f')));
    expect(await shown({ type: ['hw.fetch'] })).toEqual(where((e) => e.type === 'hw.fetch'));
    expect(await shown({ from: '3', to: '5' })).toEqual([3, 4, 5]);
    expect(await shown({ from: '33ms', to: '34ms' })).toEqual(where((e) => e.timeNs === 33_300_000));
    await expect(shown({ from: '5', to: '3' })).rejects.toThrow('--from 5 lies after --to 3');
  });

  it('suggests the nearest actor or type', async () => {
    const log = await logOf(example('rollback'));
    await expect(timeline(log, { actor: ['brigde'] })).rejects.toThrow(
      'no actor "brigde"; did you mean "bridge"?',
    );
    await expect(timeline(log, { actor: ['zzzzzzzz'] })).rejects.toThrow('its actors are user, media');
    expect((await timeline(log, { type: ['VIDIOC_STREAMOM'] })).warnings).toEqual([
      'no event passes the filters; did you mean "VIDIOC_STREAMON"?',
    ]);
  });

  it('lets no control character through', async () => {
    const odd = 'a\u001b[2J\n\u009b\u202eb';
    const log = edited(await logOf(example('rollback')), (lines) =>
      Object.assign(lines[1], { source: odd, type: odd, state: odd, data: { reason: odd } }),
    );
    const other = await logOf(example('rollback'));
    for (const request of [{ to: '1' }, { causes: 1 }, { diff: other }]) {
      const text = (await timeline(log, request)).lines.join('');
      expect(text).toContain('a\\u001b[2J\\u000a\\u009b\\u202eb');
      expect(text).not.toMatch(/[\p{Cc}\u202e]/u);
    }
  });

  it.each([
    [{ seq: 2 }, 'event 2 comes after event 4'],
    [{ timeNs: -1 }, 'time runs backwards at event 5'],
    [{ cause: 5 }, 'event 5 comes before its cause'],
  ])('names the line of damage such as %o', async (damage, message) => {
    const log = edited(await logOf(example('rollback')), (lines) => Object.assign(lines[5], damage));
    for (const request of [{}, { html: scratch()('a.html') }, { perfetto: scratch()('a.json') }])
      await expect(timeline(log, request)).rejects.toThrow(`edited.jsonl:6: the log is damaged: ${message}`);
  });
});

describe('what a frame end is called', () => {
  const verdicts = async (scenario: string) =>
    (await timeline(await logOf(scenario), { type: ['dlm.frame_end'] })).lines.map(
      (line) => /(Race|Bottom|Wrong).*/.exec(line)?.[0],
    );

  it('is a race only while UPDHDR is set', async () => {
    expect(await verdicts(example('frame-end-race'))).toEqual([
      undefined,
      'Race: UPDHDR is still set at frame end. List 1 is not fetched yet, so list 0 stays active for another frame.',
      undefined,
      undefined,
    ]);
  });

  it('is a lost race if the driver moves on regardless', async () => {
    expect((await verdicts(raceWith('no-updhdr-check')))[1]).toMatch(
      /^Race lost.*frees list 0, which the hardware still reads/,
    );
  });

  it('tells a wait for the top field from a switch on the wrong one', async () => {
    expect(await verdicts(FIELDS)).toEqual([
      undefined,
      expect.stringMatching(/^Bottom field: list 1/),
      undefined,
    ]);
    const faulty = FIELDS.replace('extended: 1', 'fault: no-field-check');
    expect((await verdicts(faulty))[1]).toMatch(/^Wrong field: list 1/);
  });
});

describe('--causes', () => {
  it('goes back to the input', async () => {
    const log = await logOf(example('rollback'));
    const events = eventsOf(log);
    const chain = [events.find(({ state }) => state === 'rollingBack')];
    while (chain[0].cause) chain.unshift(events[chain[0].cause - 1]);
    expect(chain.length).toBeGreaterThan(3);
    expect(seqs((await timeline(log, { causes: chain.at(-1).seq })).lines)).toEqual(
      chain.map(({ seq }) => seq),
    );
    await expect(timeline(log, { causes: 9999 })).rejects.toThrow(
      `there is no event 9999: the log ends at ${events.length}`,
    );
  });

  it("folds a timer's ticks, and keeps the chain across snapshots", async () => {
    const log = await logOf(streamFor('700s'));
    expect(linesOf(log).some((line) => 'snapshot' in line)).toBe(true);
    const ticks = eventsOf(log).filter(({ type }) => type === 'frame');
    const { lines } = await timeline(log, { causes: ticks.at(-1).seq });
    expect(lines[0]).toContain('VIDIOC_STREAMON');
    expect(seqs(lines.slice(-3))).toEqual([ticks[0].seq, NaN, ticks.at(-1).seq]);
    expect(lines.at(-2)).toContain(`${(ticks.length - 2).toLocaleString('en-US')} more causes`);
  });
});

describe('the command', () => {
  it('reads standard input, and warns of a log that was cut short', async () => {
    const input = readFileSync(await logOf(example('rollback')), 'utf8')
      .split('\n')
      .slice(0, 9)
      .join('\n');
    const page = scratch()('a.html');
    const { status, stderr } = v4l2sim(['timeline', '-', '--html', page], { input });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^v4l2sim: warning: .*cut short\n$/)]);
    expect(readFileSync(page, 'utf8')).toMatch(/^<!doctype html>/);
  });

  it('exits with 1 for runs that differ, and with 2 for options that do not go together', async () => {
    const [a, b] = [await logOf(example('frame-end-race')), await logOf(FIELDS)];
    expect(v4l2sim(['timeline', a, '--diff', b]).status).toBe(1);
    expect(v4l2sim(['timeline', a, '--diff', b, '--html', scratch()('a.html')]).status).toBe(2);
  });

  it('never writes over the log', async () => {
    const log = await logOf(FIELDS);
    const before = readFileSync(log, 'utf8');
    for (const output of ['html', 'perfetto'])
      await expect(timeline(log, { [output]: log })).rejects.toThrow('also an input');
    await expect(timeline(log, { html: `${log}.x`, perfetto: `${log}.x` })).rejects.toThrow('the same file');
    expect(readFileSync(log, 'utf8')).toBe(before);
  });
});
