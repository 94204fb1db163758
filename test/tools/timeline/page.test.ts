import { expect, it } from 'vitest';
import { describeInBrowser } from './browser.js';
import { counterexample, edited, eventsOf, example, logOf, raceWith, streamFor } from './logs.js';

const PATIENT = { timeout: 20_000 };
const words = (texts) => texts.map(({ text }) => text);
const seqsWhere = (log: string, test) =>
  eventsOf(log)
    .filter(test)
    .map(({ seq }) => seq);

describeInBrowser('the page', (open) => {
  it('opens on the race, and shows each list in one colour as it moves through the slots', async () => {
    const log = await logOf(example('frame-end-race'));
    const { lane, texts, text, all, pixel, selected, page } = await open(log);
    expect(await selected()).toBe(seqsWhere(log, ({ type }) => type === 'dlm.frame_end')[1]);
    expect(await text('#next-error')).toContain('1 race');
    expect(words(await texts())).toContain('Race: UPDHDR is still set at frame end.');
    const [pending, queued, active] = [await lane('pending'), await lane('queued'), await lane('active')];
    expect([pending, queued, active].map(words)).toEqual([
      ['list 2'],
      ['list 0', 'list 1', 'list 2'],
      ['list 0', 'list 0 kept active', 'list 1', 'list 2'],
    ]);
    expect(words(await lane('hardware reads'))).toEqual(['list 0', 'list 1', 'list 2']);
    expect(words(await lane('UPDHDR'))).toEqual(['set', 'set']);
    const colours = await Promise.all(
      [pending[0], queued[2], active[3], active[2]].map(({ x, y }) => pixel(x + 4, y - 8)),
    );
    expect(colours.map((colour) => String(colour) === String(colours[0]))).toEqual([true, true, true, false]);

    await page.click('#lanes', { position: { x: pending[0].x + 30, y: pending[0].y } });
    expect(await text('#display-list h3')).toBe('list 2 header');
    expect(await all('#display-list tr')).toEqual(
      expect.arrayContaining(['flagsAUTO_START | INT_ENABLE', '0x033c0x61000000VI6_RPF0_SRCM_ADDR_Y']),
    );
    expect(await all('#chart .current text')).toEqual(['activeQueuedPending']);
  });

  it('shows a lost race as the hardware reading a freed list', async () => {
    const { lane, text } = await open(await logOf(raceWith('no-updhdr-check')));
    expect(await text('.finding')).toMatch(/^Race lost/);
    expect(words(await lane('hardware reads'))).toContainEqual(expect.stringMatching(/freed$/));
  });

  it('marks what is wrong in a counterexample', async () => {
    const { lane, text } = await open(await logOf(counterexample('shown-in-commit-order')));
    expect(await text('#next-error')).toContain('2 violations');
    expect(words(await lane('hardware reads')).join()).toMatch(/freed.*late/);
  });

  it('keeps words clear of lifelines and of each other', async () => {
    const { page } = await open(await logOf(example('vimc-capture')));
    const spans = (selector: string) =>
      page.$$eval(selector, (all) => all.map((each) => each.getBoundingClientRect().toJSON()));
    const [labels, backings, heads] = [
      await spans('.label'),
      await spans('.backing'),
      await spans('.head g'),
    ];
    const { right: edge } = (await spans('#sequence'))[0];
    expect(labels.length).toBeGreaterThan(5);
    labels.forEach(({ left, right }, at) =>
      expect([left >= backings[at].left, right <= backings[at].right, right <= edge]).not.toContain(false),
    );
    heads.slice(1).forEach(({ left }, at) => expect(left).toBeGreaterThan(heads[at].right));
  });

  it('switches its views, jumps between frames, enlarges a chart and lists its keys', async () => {
    const log = await logOf(example('frame-end-race'));
    const { page, press, selected, all, text } = await open(log, { hash: '#event=1' });
    const visible = () => Promise.all(['#lanes', '#sequence'].map((view) => page.isVisible(view)));
    await press('v');
    expect(await visible()).toEqual([true, false]);
    await press('f', 'f', 'F');
    expect(await selected()).toBe(seqsWhere(log, ({ type }) => type === 'hw.frame_end')[0]);
    await page.selectOption('#layout', 'sequence');
    expect(await visible()).toEqual([false, true]);
    await page.click('#next-error');
    expect(await text('.finding')).toMatch(/^Race/);
    await page.click('#chart .drawing');
    expect(await all('#enlarged .arrow text')).toEqual(expect.arrayContaining(['commit', 'frame_end']));
    await press('Escape');
    expect(await page.isVisible('#enlarged')).toBe(false);
    await press('?');
    expect(await page.isVisible('#keys')).toBe(true);
  });

  it("shows a real board's interlaced output, with the addresses that AUTO_FLD carries", async () => {
    const { lane, text, page } = await open(await logOf(example('interlaced')));
    expect(words(await lane('frame end')).slice(0, 2)).toEqual(['bottom field', 'top field']);
    expect(words(await lane('hardware reads'))).toEqual(['list 0', 'list 1', 'list 2', 'list 3']);
    expect(await page.isHidden('#next-error')).toBe(true);
    expect(await text('#display-list')).toContain('AUTO_FLD rpf.0 top 0x60000000, bottom 0x60000b40');
    await page.fill('#search', 'VI6_RPF0_SRC_ESIZE');
    await page.press('#search', 'Enter');
    expect(await text('#found')).toBe('2 of 3');
  });

  it("shows a chain's lists, and the bodies that they share", async () => {
    const log = await logOf(example('scale-in-partitions'));
    const { seq, data } = eventsOf(log).find(({ type }) => type === 'list.committed');
    const { all } = await open(log, { hash: `#event=${seq}` });
    expect(data.lists.length).toBeGreaterThan(1);
    expect(await all('#display-list .swatch')).toEqual(data.lists.map((list) => `list ${list}`));
    const shown = (await all('#display-list h3')).reduce((sum, title) => sum + (parseInt(title) || 0), 0);
    expect(shown).toBe(eventsOf(log).find(({ type }) => type === 'hw.fetched').data.writes);
  });

  it('follows a rollback through the sequence, the chart and the graph', async () => {
    const log = await logOf(example('rollback'));
    const { text, all, press, selected, page } = await open(log);
    const [fault] = eventsOf(log).filter(({ state }) => state === 'rollingBack');
    expect(await selected()).toBe(fault.seq);
    expect(await page.inputValue('#axis')).toBe('order');
    expect((await all('.head title')).slice(-4)).toEqual([
      'subdev:receiver',
      'subdev:bridge',
      'subdev:sensor a',
      'subdev:sensor b',
    ]);
    expect(await text('.row.selected.reply.error')).toMatch(/✕ reply {2}EIO.*rollingBack$/);
    expect(await all('#sequence .causal')).toHaveLength(2);
    expect(await text('#change')).toBe('subdev:bridge starting → rollingBack');
    expect(JSON.parse(await text('#payload pre'))).toEqual(fault.data);
    expect(await all('#chart :is(.before, .current) text')).toEqual(['starting', 'rollingBack']);
    expect(await all('#graph .streaming .name')).toEqual(['sensor a']);
    expect(await all('#graph .arrow.live title')).toEqual(['"sensor a":0 -> "bridge":0']);
    expect(await text('#graph')).toContain('route 1/0 -> 2/1');
    await press('x');
    expect(await text('#details h2')).toBe('subdev.disable_streams');
    await press('j', 'j');
    expect(await all('#graph .arrow.live')).toEqual([]);
    await press('Home');
    expect(await text('#graph')).not.toContain('route 1/0 -> 2/1');
    expect(await all('#graph .arrow.disabled title')).toContain('"sensor b":0 -> "bridge":1');
  });

  it('draws an entity only while it is registered', async () => {
    const log = await logOf('{board: xilinx-tpg, steps: [{call: {name: device.remove, in: {device: tpg}}}]}');
    const [removal] = seqsWhere(log, ({ type }) => type === 'device.remove');
    const { all, press } = await open(log, { hash: `#event=${removal}` });
    expect(await all('#graph .name')).toContain('tpg');
    for (const key of ['End', 'Home']) {
      await press(key);
      expect(await all('#graph .name')).not.toContain('tpg');
    }
  });

  it('steps by keyboard and mouse, and keeps the event in the address', async () => {
    const log = await logOf(example('rollback'));
    const errors = seqsWhere(log, ({ type, data }) => type === 'reply' && data.errno);
    const { press, selected, page, text } = await open(log, { hash: '#event=5' });
    const after = async (...keys) => press(...keys).then(selected);
    expect([await selected(), await after('j', 'ArrowDown', 'k'), await after('c')]).toEqual([5, 6, 5]);
    expect([await after('e'), await after('e'), await after('E', 'E')]).toEqual([
      errors[0],
      errors[1],
      errors.at(-1),
    ]);
    await page.waitForURL(`**#event=${errors.at(-1)}`);
    await page.click(`.band[data-position="${errors.at(-2) - 1}"]`);
    expect(await selected()).toBe(errors.at(-2));
    await page.click('#causes >> text=VIDIOC_STREAMON');
    await expect.poll(selected, PATIENT).toBe(seqsWhere(log, ({ type }) => type === 'VIDIOC_STREAMON')[0]);
    await page.evaluate(() => (location.hash = '#event=9999'));
    await expect.poll(() => text('#warnings'), PATIENT).toBe('This page has no event 9999.');
  });

  it('searches and filters', async () => {
    const log = await logOf(example('frame-end-race'));
    const { press, selected, page, text, all } = await open(log, { type: ['list.*'] });
    const shown = seqsWhere(log, ({ type }) => type.startsWith('list.'));
    expect(await text('#filter summary')).toBe(`Filter: ${shown.length} shown`);
    await press('/');
    await page.keyboard.type('0x60800000');
    await press('Enter');
    expect([await text('#found'), await selected()]).toEqual([
      '1 of 1',
      seqsWhere(log, ({ type }) => type === 'list.write')[1],
    ]);
    await page.fill('#search', 'srcm_addr');
    await press('Enter', 'Escape', 'n');
    expect(await text('#found')).toBe('1 of 3');
    await page.click('#filter summary');
    await page.click('#filter-types button >> text=None');
    expect(await text('#sequence-svg')).toBe('No event passes the filter.');
    await page.check('#filter-types >> text=hw.frame_end');
    expect(await all('.row .type')).toEqual(Array(4).fill('hw.frame_end'));
    await page.uncheck('#filter-actors >> text=user');
    await page.uncheck('#filter-actors >> text=hardware:0');
    expect(await all('.row')).toEqual([]);
  });

  it('zooms, pans, changes its axis and follows the theme', async () => {
    const { press, page, texts, pixel } = await open(await logOf(example('frame-end-race')), {
      colorScheme: 'dark',
    });
    const xOf = async (label) => (await texts('#ruler')).find(({ text }) => text === label).x;
    const width = async () => (await xOf('40 ms')) - (await xOf('20 ms'));
    const [start, before] = [await xOf('40 ms'), await width()];
    await press('+');
    expect(await width()).toBeCloseTo(before * 1.6);
    const zoomed = await xOf('40 ms');
    await page.mouse.move(500, 200);
    await page.mouse.down();
    await page.mouse.move(440, 200);
    await page.mouse.up();
    expect(await xOf('40 ms')).toBeCloseTo(zoomed - 60);
    await page.mouse.wheel(0, 1000);
    await expect.poll(() => xOf('40 ms'), PATIENT).toBeCloseTo(start);
    await press('t');
    expect(words(await texts('#ruler'))).toContain('#30');
    expect(Math.max(...(await pixel(2, 2)))).toBeLessThan(60);
    await page.click('#theme');
    expect(await pixel(2, 2)).toEqual([255, 255, 255]);
  });

  it('draws only what is in view of a long run, and can start in the middle of one', async () => {
    const log = await logOf(streamFor('100s'));
    const last = eventsOf(log).findLast(({ type }) => type === 'frame').seq;
    const { all, text, lane } = await open(log, { hash: `#event=${last}` });
    expect((await all('.row')).length).toBeLessThan(40);
    expect(await text('.row.selected')).toContain(String(last));
    expect(await text('#causes')).toMatch(/VIDIOC_STREAMON.*2,99\d more causes/);
    await open(log, { from: '99s' });
    expect(words(await lane('sensor a'))).toEqual(['streaming']);
    expect(await all('#graph .arrow.live')).toHaveLength(3);
    await open(log, { from: '400s' });
    expect(await text('#sequence-svg')).toBe('There are no events.');
  });

  it("keeps users' names and payloads as text", async () => {
    const name = `</script><b id="x">&amp;$'\`\\<!--`;
    const rename = (board) =>
      JSON.parse(JSON.stringify(board).replaceAll('sensor a', () => JSON.stringify(name).slice(1, -1)));
    const log = await logOf(
      `{board: mux-serdes, steps: [{fail-next-start: ${JSON.stringify(name)}}, {stream-on: dma 0}]}`,
      rename,
    );
    const { text, all } = await open(log);
    expect(await text('.finding')).toContain(name);
    expect(await all('#graph .name')).toContain(name);
    expect(await all('.head title')).toContain(`subdev:${name}`);
    expect(await text('#filter-actors')).toContain(name);
    expect(await all('#x')).toEqual([]);
  });

  it('opens a log that no longer replays, and says what it cannot show', async () => {
    const log = await logOf(example('rollback'));
    const older = edited(log, (lines) => Object.assign(lines[15], { state: 'warmingUp' }));
    const { text, press, all, warnings } = await open(older, { hash: '#event=15' });
    expect(warnings).toEqual([expect.stringContaining('no media graph from event 15 on')]);
    expect(await text('#graph')).toContain('does not replay event 15 as the log has it');
    await press('k');
    expect(await all('#graph .name')).toContain('bridge');

    const foreign = edited(log, ([header]) => {
      header.board.driver = 'acme';
      for (const actor of header.actors) actor.machine = 'acme-machine';
    });
    await open(foreign);
    expect(await text('#graph')).toContain('needs the driver "acme", which is not loaded');
    expect(await text('#chart')).toContain('no chart of the machine "acme-machine"');
    expect(await text('#change')).toContain('rollingBack');
  });

  it('takes any payload for any type of event', async () => {
    const odd = [
      null,
      7,
      [],
      { list: { toString: 1 }, lists: [0], headers: [[1]], writes: [7], active: 'x', body: {} },
    ];
    const log = edited(await logOf(example('frame-end-race')), (lines) =>
      lines.slice(1, -1).forEach((line, at) => (line.data = odd[at % odd.length])),
    );
    const { press, selected } = await open(log);
    await press('End');
    expect(await selected()).toBe(eventsOf(log).length);
  });
});
