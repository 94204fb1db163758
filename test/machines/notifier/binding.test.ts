import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { link, ON } from '../../../drivers/describe.js';
import { deviceNames } from '../../../machines/driver-core/devices.js';
import { awaitedDevices } from '../../../machines/driver-core/pending.js';
import { linkText } from '../../../machines/media-device/graph.js';
import { FUNCTION, LINK } from '../../../uapi/media.js';
import { asyncRig, boardOf, dma, givenRig, part, SENSOR } from '../../support/camera-rig.js';

const DEVICES = deviceNames(asyncRig());

function probed(devices, description = asyncRig()) {
  const rig = givenRig(description, undefined, { probing: 'manual' });
  for (const device of devices) rig.call('device.probe', { device });
  return rig;
}

/** All but the numbers, which the kernel too gives out in the order of probing. */
function shapeOf(view) {
  const { entities, links } = view.graph();
  return {
    entities: entities.map(({ name, node }) => `${name} ${!!node}`).sort(),
    links: links.map((made) => `${linkText(made)} ${made.flags}`).sort(),
    states: view.addresses().map((address) => `${address} ${view.state(address)}`),
  };
}

const callbacks = (ops) => ops.filter((op) => !op.includes('probe()'));

describe('asynchronous registration', () => {
  const complete = shapeOf(givenRig(asyncRig()).view);

  it('comes up complete when the board is plugged in', () => {
    const { view, ioctl } = givenRig(asyncRig());
    expect(DEVICES).toEqual(['clock', 'rig', 'imx219 1-0010', 'rear', 'lens', 'flash', 'deser']);
    expect(view.state('notifier:rig')).toBe('complete');
    expect(awaitedDevices(view)).toEqual([]);
    expect(ioctl('media', 'MEDIA_IOC_G_TOPOLOGY').out).toMatchObject({ num_entities: 7, num_interfaces: 7 });
  });

  it('ends in the same graph after any order, and completes once', () => {
    const orders = fc.shuffledSubarray(DEVICES, { minLength: DEVICES.length });
    fc.assert(
      fc.property(orders, (order) => {
        const { view, ops } = probed(order);
        expect(shapeOf(view)).toEqual(complete);
        expect(ops().filter((op) => op.endsWith('complete()'))).toEqual(['rig.complete()']);
      }),
      { seed: 4, numRuns: 50 },
    );
  });

  it('returns to that graph after any probes, failed callbacks and removals', () => {
    const fault = fc.record({
      fail: fc.constantFrom('EIO', 'EPROBE_DEFER'),
      in: fc.constantFrom('bound', 'complete'),
    });
    const step = fc.oneof(
      fc.tuple(fc.constantFrom('device.probe', 'device.remove'), fc.constantFrom(...DEVICES)),
      fc.tuple(fc.constant('device.probe'), fc.constantFrom(...DEVICES), fault),
    );
    fc.assert(
      fc.property(fc.array(step, { minLength: 5, maxLength: 25 }), (steps) => {
        const { view, call } = givenRig(asyncRig());
        for (const [name, device, failure] of steps) {
          expect(call(name, { device, ...failure }).violations).toEqual([]);
          expect(view.state('notifier:rig') === 'complete').toBe(awaitedDevices(view).length === 0);
        }
        for (const device of DEVICES) call('device.probe', { device });
        expect(shapeOf(view)).toEqual(complete);
      }),
      { seed: 4, numRuns: 40 },
    );
  });

  it('binds depth first, and takes the sub-device that probed last first', () => {
    const { ops } = probed(['clock', 'lens', 'flash', 'rear', SENSOR, 'deser', 'rig']);
    expect(callbacks(ops())).toEqual([
      'rig.bound(deser)',
      `deser.bound(${SENSOR})`,
      `${SENSOR}.bound(flash)`,
      `${SENSOR}.bound(lens)`,
      'deser.bound(rear)',
      'rig.complete()',
    ]);
  });

  it('matches nothing for a sub-notifier until its own sub-device is bound', () => {
    const { view, ops } = probed(['clock', 'rig', 'lens', SENSOR]);
    expect(callbacks(ops())).toEqual([]);
    expect([view.state(`notifier:${SENSOR}`), view.state('subdev:lens')]).toEqual([
      'detached',
      'unregistered',
    ]);
  });

  it('ties lens and flash to the sensor with ancillary links', () => {
    const { links } = givenRig(asyncRig()).view.graph();
    const ancillary = links.filter(({ flags }) => flags === (LINK.ANCILLARY | LINK.ENABLED | LINK.IMMUTABLE));
    expect(ancillary.map(({ source, sink }) => [source.entity, sink.entity])).toEqual([
      [SENSOR, 'flash'],
      [SENSOR, 'lens'],
    ]);
  });

  it('unbinds from the leaves, then destroys only the list of the notifier that goes', () => {
    const { view, call, ops } = probed(['clock', 'rig', 'deser', SENSOR, 'lens', 'flash', 'rear']);
    ops();
    call('device.remove', { device: 'deser' });
    expect(ops()).toEqual([
      'deser.unbind(rear)',
      `${SENSOR}.unbind(flash)`,
      `${SENSOR}.unbind(lens)`,
      `deser.unbind(${SENSOR})`,
      'deser.destroy(2-0036)',
      'deser.destroy(/i2c@1/cam@10/port/endpoint)',
      'rig.unbind(deser)',
    ]);
    expect(view.graph().entities.map(({ name }) => name)).toEqual(['dma 0', 'dma 1']);
  });

  it('calls bound() for each connection, and unbind() for the last alone', () => {
    const endpoints = ['/hdmi/port@0/endpoint', '/hdmi/port@1/endpoint'];
    const board = boardOf(
      [part('hdmi', FUNCTION.CAM_SENSOR, 'o', { async: { fwnode: '/hdmi', endpoints } })],
      [],
      { async: { waitsFor: endpoints.map((fwnode) => ({ fwnode })) } },
    );
    const { call, ops } = probed(['rig', 'hdmi'], board);
    call('device.remove', { device: 'hdmi' });
    expect(callbacks(ops())).toEqual([
      'rig.bound(hdmi)',
      'rig.bound(hdmi)',
      'rig.complete()',
      'rig.unbind(hdmi)',
    ]);
    const asDevice = probed(['rig', 'hdmi'], { ...board, async: { waitsFor: [{ fwnode: '/hdmi' }] } });
    expect(awaitedDevices(asDevice.view)).toEqual([
      { name: '/hdmi', reason: '"rig" waits for /hdmi, and no device of the board matches that' },
    ]);
  });

  it('refuses a second notifier for the same lens with EEXIST', () => {
    const sensor = (name) =>
      part(name, FUNCTION.CAM_SENSOR, 'o', { async: { fwnode: `/${name}`, lens: '/lens' } });
    const { call, view } = probed(
      ['rig', 'a'],
      boardOf([sensor('a'), sensor('b')], [], { async: { waitsFor: [{ fwnode: '/b' }] } }),
    );
    expect(call('device.probe', { device: 'b' }).errno).toBe('EEXIST');
    expect(awaitedDevices(view)[0].reason).toContain('"b" failed to probe with EEXIST');
  });

  it('lets a bridge show its nodes before every sensor is there', () => {
    const sensor = (name) => part(name, FUNCTION.CAM_SENSOR, 'o', { async: { fwnode: `/${name}` } });
    const async = {
      waitsFor: [{ fwnode: '/a' }, { fwnode: '/b' }],
      onBound: [{ create: 'links' }, { create: 'subdev-nodes' }, { create: 'media-node' }],
      order: ['rig', 'a'],
    };
    const { ioctl, view } = givenRig(
      boardOf([sensor('a'), sensor('b'), dma('dma')], [link('a', 0, 'dma', 0, ON)], { async }),
    );
    expect(ioctl('media', 'MEDIA_IOC_G_TOPOLOGY').out).toMatchObject({ num_entities: 2, num_links: 3 });
    expect(view.state('notifier:rig')).toBe('waiting');
  });
});

describe('a callback that fails', () => {
  const allBut = (device) => DEVICES.filter((other) => other !== device);

  it('fails the probe that bound() ran in, with no unbind()', () => {
    const { view, call, ops } = probed(['rig']);
    ops();
    expect(call('device.probe', { device: 'deser', fail: 'EINVAL', in: 'bound' }).errno).toBe('EINVAL');
    expect(ops().slice(1)).toEqual([
      'rig.bound(deser) = -EINVAL',
      'deser.destroy(/i2c@1/cam@10/port/endpoint)',
      'deser.destroy(2-0036)',
      'deser.probe() = -EINVAL',
    ]);
    expect(awaitedDevices(view)[0].reason).toContain('failed to probe with EINVAL: bound() of "rig"');
  });

  it('unbinds the last sub-device and those below it when complete() fails, and no others', () => {
    const { call, ops } = probed(['clock', 'rig', 'deser', 'rear', 'lens', 'flash']);
    ops();
    call('device.probe', { device: SENSOR, fail: 'ENOMEM', in: 'complete' });
    expect(callbacks(ops()).slice(3)).toEqual([
      'rig.complete() = -ENOMEM',
      `${SENSOR}.unbind(lens)`,
      `${SENSOR}.unbind(flash)`,
      `deser.unbind(${SENSOR})`,
      `${SENSOR}.destroy(/i2c@1/lens@c)`,
      `${SENSOR}.destroy(/led)`,
    ]);
  });

  it.each(
    allBut('clock').flatMap((device) => [
      [device, 'bound'],
      [device, 'complete'],
    ]),
  )('leaves "%s" able to probe again after %s()', (device, callback) => {
    const { view, call } = probed(allBut(device));
    expect(call('device.probe', { device, fail: 'EIO', in: callback }).errno).toBe('EIO');
    expect(view.state('media')).toBe('unregistered');
    expect(call('device.probe', { device }).errno).toBeUndefined();
    expect(shapeOf(view)).toEqual(shapeOf(givenRig(asyncRig()).view));
  });

  it('does nothing to a probe that never calls it', () => {
    expect(
      probed([]).call('device.probe', { device: 'deser', fail: 'EIO', in: 'bound' }).errno,
    ).toBeUndefined();
  });
});

describe('deferred probe', () => {
  it('tries again after each probe that succeeds', () => {
    const { view, ops, call } = probed([SENSOR, 'lens']);
    expect(view.state('driver-core')).toBe('deferring');
    call('device.probe', { device: 'clock' });
    const deferral = `${SENSOR}.probe() = -EPROBE_DEFER`;
    expect(ops()).toEqual([deferral, 'lens.probe()', deferral, 'clock.probe()', `${SENSOR}.probe()`]);
    expect(view.state('driver-core')).toBe('idle');
  });

  it('says what the board waits for, also to whoever opens a missing node', () => {
    const { view, client } = probed(['rig', 'deser', SENSOR]);
    expect(awaitedDevices(view).map(({ reason }) => reason)).toEqual([
      `"deser" waits for /i2c@1/cam@10/port/endpoint: "${SENSOR}" is deferred until "clock" has probed`,
      '"deser" waits for 2-0036: "rear" has not probed',
    ]);
    expect(client.handle('media')).toMatchObject({
      errno: 'ENOENT',
      reason: expect.stringContaining('until "clock" has probed'),
    });
  });

  it('takes consumers away with their supplier, and brings them back with it', () => {
    const { view, call } = givenRig(asyncRig());
    call('device.remove', { device: 'clock' });
    expect(view.state(`subdev:${SENSOR}`)).toBe('absent');
    call('device.probe', { device: 'clock' });
    expect(view.state('notifier:rig')).toBe('complete');
  });
});
