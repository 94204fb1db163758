import { describe, expect, it } from 'vitest';
import { edited, eventsOf, example, logOf, raceWith, timeline } from './logs.js';

const RACE = example('frame-end-race');
const diff = async (a: string, b: string, filter = {}) =>
  timeline(await logOf(a), { diff: await logOf(b), ...filter });

describe('--diff', () => {
  it('finds no difference between two runs of one scenario', async () => {
    expect(await diff(RACE, RACE)).toMatchObject({
      fine: true,
      text: expect.stringContaining('The runs agree'),
    });
  });

  it('names the first input that differs, field by field, and what came of it', async () => {
    const { fine, text } = await diff(RACE, raceWith('no-updhdr-check'));
    expect(fine).toBe(false);
    expect(text).toContain(
      'part at event 1 (0.000000), after 0 events in common. They are given different inputs.',
    );
    expect(text).toContain('data.manager.fault: absent in A, "no-updhdr-check" in B');
    expect(text).toMatch(
      /Problems in one run only:\n {2}A, event \d+: Race: .*\n {2}B, event \d+: Race lost/,
    );
  });

  it('looks past a known difference with a filter', async () => {
    const { text } = await diff(RACE, raceWith('no-updhdr-check'), { from: '1ms' });
    expect(text).toMatch(/\(0\.033300\).*The same event has a different outcome/);
    expect(text).toContain('state: absent in A, "continuous.active" in B');
  });

  it('compares filtered events whatever their numbers', async () => {
    const longer = RACE.replace('  - wait: 1ms', '  - wait: 0.5ms\n  - wait: 0.5ms');
    expect((await diff(RACE, longer)).fine).toBe(false);
    expect((await diff(RACE, longer, { actor: ['dlm:0'] })).fine).toBe(true);
  });

  it('tells an event that only comes later', async () => {
    const { text } = await diff(RACE, RACE.replace('wait: 1.7ms', 'wait: 2ms'), { type: ['dlm.*'] });
    expect(text).toContain('comes at another time.\n  timeNs: 33300000 in A, 33600000 in B');
  });

  it('says which run ends first, and how the last states differ', async () => {
    const log = await logOf(RACE);
    const short = edited(log, (lines) => lines.splice(13));
    const { text, warnings } = await timeline(short, { diff: log });
    expect(text).toContain('A ends there, and B goes on.');
    expect(text).toContain('dlm:0: "continuous.queued" in A, "continuous.active" in B');
    expect(text).toContain(`B: ${eventsOf(log).length} events`);
    expect(warnings).toEqual([expect.stringContaining('cut short')]);
    expect((await timeline(log, { diff: short })).text).toContain('B ends there, and A goes on.');
  });

  it('mentions a different set-up, even where no event shows it', async () => {
    const log = await logOf(RACE);
    const { fine, text } = await timeline(log, { diff: edited(log, ([header]) => (header.seed = 7)) });
    expect([fine, text]).toEqual([true, expect.stringContaining('seed: 1 in A, 7 in B')]);
  });
});
