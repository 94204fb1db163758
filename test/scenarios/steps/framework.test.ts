import { describe, expect, it } from 'vitest';
import { LogWriter } from '../../../events/log/writer.js';
import { replayLog } from '../../../scenarios/replay.js';
import { asyncRig, driverWith, expectOn, runOn, SENSOR } from '../../support/camera-rig.js';
import { scratch } from '../../support/cli.js';
import { CHIP_BOARD, chipDriver } from '../../support/control-chip.js';

describe('the control step', () => {
  it('sets and reads every kind of control', () =>
    expectOn(
      CHIP_BOARD,
      chipDriver(),
      `
      steps:
        - subscribe: {entity: chip, event: ctrl, control: rate}
        - control: {entity: chip, name: pattern, value: noise}
          out: {value: 3}
        - control: {entity: chip, name: rate, value: 8000000001}
        - dequeue-event: chip
          out: {ctrl: {value_high: 1}}
        - control: {entity: chip, name: rate}
          out: {value: 8000000000}
        - control: {entity: chip, name: label, value: left}
        - control: {entity: chip, name: label}
          out: {value: left}
        - control: {entity: chip, name: label, value: far too long}
          expect: ERANGE
        - control: {entity: chip, name: gains, value: [-20, 3]}
        - control: {entity: chip, name: gains}
          out: {value: [-9, 3]}
        - control: {entity: chip, name: gains, value: [1]}
          expect: EFAULT`,
    ));

  it.each([
    ['{entity: chip, name: pattern, value: zebra}', 'one of "Off", "Bars", "Noise"'],
    ['{entity: chip, name: gains, value: 1}', 'takes a list of numbers'],
  ])('refuses %s', (step, message) =>
    expect(runOn(CHIP_BOARD, chipDriver(), `steps:\n- control: ${step}`)).rejects.toThrow(message),
  );

  it('has its values in the status log', async () => {
    const lines = [];
    const observer = { next: ({ type, data }) => type === 'status' && lines.push(...data.lines) };
    await runOn(CHIP_BOARD, chipDriver(), 'steps:\n- call: {name: VIDIOC_LOG_STATUS, node: chip}', {
      observer,
    });
    expect(lines).toEqual(
      expect.arrayContaining([
        'chip: Pattern: Bars',
        'chip: Bytes: [2][2] 4',
        'chip: Live: 5 volatile',
        'chip: Cell: 3x4',
      ]),
    );
    expect(lines.join()).not.toMatch(/Trigger|Gone/);
  });
});

describe('the probing steps', () => {
  const BY_HAND = `
      probing: manual
      steps:
        - assert-waiting: [rig]
        - probe: [rear, rig, clock, deser, lens, flash]
        - probe: {device: ${SENSOR}, fail: ENXIO}
          expect: ENXIO
        - assert-waiting: [${SENSOR}]
        - assert-entities: [dma 0, dma 1, deser, rear]
        - call: {name: VIDIOC_SUBDEV_QUERYCAP, node: rear}
          expect: ENOENT
        - probe: ${SENSOR}
          events: [{target: rig, state: complete}, {target: media, state: registered}]
        - stream-on: dma 0
        - stream-off: dma 0
        - remove: rear
        - call: {name: VIDIOC_SUBDEV_QUERYCAP, node: deser}`;

  it.each([BY_HAND, 'steps:\n- assert-waiting: []'])('leave a log that replays (%#)', async (text) => {
    const file = scratch()('run.jsonl');
    const recorder = new LogWriter(file);
    const { failed, events } = await runOn(asyncRig(), driverWith(), text, { recorder });
    recorder.close();
    expect(failed).toBeUndefined();
    expect(replayLog(file, { drivers: [driverWith()] })).toMatchObject({ divergence: null, events });
    const early = replayLog(file, { drivers: [driverWith()], at: 2 });
    expect(early.actors.find(({ address }) => address === 'media').state).toBe('unregistered');
  });

  it.each([
    ['assert-waiting: [lens]', 'the board waits for nothing, not for "lens"'],
    ['assert-entities: []', 'the graph has "deser"'],
  ])('fail on %s', async (step, message) => {
    expect((await runOn(asyncRig(), driverWith(), `steps:\n- ${step}`)).failed.failure).toContain(message);
  });

  it('name the devices when one is unknown', () =>
    expect(runOn(asyncRig(), driverWith(), 'steps:\n- probe: nobody')).rejects.toThrow(
      'has no device "nobody"; it has "clock", "rig"',
    ));
});
