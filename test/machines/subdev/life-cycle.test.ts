import { describe, expect, it } from 'vitest';
import { BUILT_IN_BOARDS } from '../../../drivers/index.js';
import { bridgeName } from '../../../machines/driver-core/devices.js';
import { plugIn } from '../../../scenarios/plug-in.js';
import { FUNCTION } from '../../../uapi/media.js';
import { expectToPass, given } from '../../support/board.js';
import { asyncRig, boardOf, driverWith, expectOn, givenRig, part, SENSOR } from '../../support/camera-rig.js';

const FORMAT = { which: 1, format: { width: 320, height: 240 } };

describe('synchronous registration', () => {
  it('gives ENODEV on a handle whose device has gone, even once it is back', () => {
    const { board, call } = givenRig('mux-mixed');
    const old = (name, argument?) => board.call({ call: name, fh: 1, in: argument }).errno;
    old('open', { node: 'modern sensor' });
    call('device.remove', { device: 'modern sensor' });
    expect(old('VIDIOC_SUBDEV_G_FMT')).toBe('ENODEV');
    expect(board.call({ call: 'open', fh: 2, in: { node: 'modern sensor' } }).errno).toBe('ENOENT');
    call('device.probe', { device: 'modern sensor' });
    expect(old('VIDIOC_SUBDEV_G_FMT')).toBe('ENODEV');
    expect(old('close')).toBeUndefined();
    expect(old('VIDIOC_SUBDEV_G_FMT')).toBe('EBADF');
  });

  it('keeps the state of a sub-device that is only unregistered, and forgets it with the driver', () => {
    const { call, ioctl, view } = givenRig('mux-mixed');
    const entity = 'modern sensor';
    const width = () => ioctl(entity, 'VIDIOC_SUBDEV_G_FMT', { which: 1 }).out.format.width;
    ioctl(entity, 'VIDIOC_SUBDEV_S_FMT', FORMAT);
    expect(call('bridge.register_subdev', { entity }).errno).toBe('EINVAL');
    call('bridge.unregister_subdev', { entity });
    expect(view.state(`subdev:${entity}`)).toBe('unregistered');
    expect(call('subdev.call', { entity, op: 'pad.get_fmt' }).errno).toBe('ENODEV');
    call('bridge.register_subdev', { entity });
    call('bridge.register_nodes');
    expect(width()).toBe(320);
    call('device.remove', { device: entity });
    call('device.probe', { device: entity });
    expect(width()).toBe(640);
  });

  it('registers read-only nodes on request, and only where there is none yet', () => {
    const { call, ioctl } = givenRig('mux-mixed');
    call('bridge.unregister_subdev', { entity: 'filter' });
    call('bridge.register_subdev', { entity: 'filter' });
    call('bridge.register_nodes', { read_only: 1 });
    expect(ioctl('filter', 'VIDIOC_SUBDEV_QUERYCAP').out).toEqual({ version: 0x060c79, capabilities: 1 });
    expect(ioctl('filter', 'VIDIOC_SUBDEV_S_FMT', FORMAT).errno).toBe('EPERM');
    expect(ioctl('crossbar', 'VIDIOC_SUBDEV_QUERYCAP').out.capabilities).toBe(2);
  });

  it('scans a list of I2C addresses, past those in use, and stops at the first chip', () => {
    const chip = (driver, address) =>
      part(`${driver} 1-00${address.toString(16)}`, FUNCTION.ATV_DECODER, 'o', {
        i2c: { adapter: 1, address },
      });
    const scan = { driver: 'tvp', adapter: 1, addresses: [0x5b, 0x5c, 0x5d] };
    const probe = [{ create: 'subdev-nodes' }];
    const { call, view } = givenRig(
      boardOf([chip('tvp', 0x5c), chip('tvp', 0x5d), chip('saa', 0x20)], [], { probe }),
    );
    const names = () => view.graph().entities.map(({ name }) => name);
    expect(call('bridge.scan_i2c', scan).errno).toBeUndefined();
    expect(names()).toEqual(['tvp 1-005c']);
    expect(call('bridge.scan_i2c', { ...scan, addresses: [0x20, 0x5d] }).reason).toContain('is no tvp');
    expect(call('bridge.scan_i2c', scan).errno).toBeUndefined();
    expect(names()).toEqual(['tvp 1-005c', 'tvp 1-005d']);
    expect(call('bridge.scan_i2c', scan).errno).toBe('ENODEV');
  });

  it.each(BUILT_IN_BOARDS.map((board) => [board.name, board]))(
    'makes the same graph again when the bridge of %s is back',
    (_, description) => {
      const { board, view } = given(description);
      const before = view.graph();
      board.call({ call: 'device.remove', in: { device: bridgeName(description) } });
      expect(view.graph().entities).toEqual([]);
      board.call({ call: 'device.probe', in: { device: bridgeName(description) } });
      expect(view.graph()).toEqual(before);
    },
  );
});

describe('removal while streaming', () => {
  it('starves only the stream of the sensor that went, until it is started again', () =>
    expectOn(
      asyncRig(),
      driverWith(),
      `
      steps:
        - stream-on: dma 0
        - stream-on: dma 1
        - remove: ${SENSOR}
          violation: removed-while-streaming
        - assert-waiting: [${SENSOR}]
        - capture: {node: dma 1, frames: 2}
        - wait: 1s
        - call: {name: VIDIOC_DQBUF, node: dma 0, in: {type: 1, memory: 1}}
          expect: EAGAIN
        - probe: ${SENSOR}
        - wait: 1s
        - call: {name: VIDIOC_DQBUF, node: dma 0, in: {type: 1, memory: 1}}
          expect: EAGAIN
        - stream-off: dma 0
        - stream-on: dma 0
        - capture: {node: dma 0, frames: 2}`,
    ));

  it('stops the streams first when the bridge itself goes', () =>
    expectToPass(`
      board: mux-serdes
      steps:
        - call: {name: MEDIA_IOC_DEVICE_INFO, node: media}
        - video: {node: dma 1, width: 64, height: 64}
        - stream-on: dma 0
        - remove: muxcam
          events: [{type: op, data: {op: "sensor a.disable_streams(0,0x1)"}}, {target: sensor a, state: absent}, {target: media, state: unregistered}]
        - call: {name: VIDIOC_QUERYCAP, node: dma 0}
          expect: ENODEV
        - call: {name: MEDIA_IOC_DEVICE_INFO, node: media}
          expect: EIO
        - call-all: {op: core.log_status}
          expect: ENODEV
        - probe: muxcam
        - call: {name: VIDIOC_G_FMT, node: dma 1, in: {type: 1}}
          out: {pix: {width: 640}}
        - stream-on: dma 0`));
});

it("tells the library a node's name, entity id and media device", () => {
  const board = plugIn('mux-serdes');
  board.call({ call: 'open', fh: 1, in: { node: '/dev/v4l-subdev2' } });
  const mediaDevice = {
    driver: 'muxcam',
    model: 'mux-serdes',
    busInfo: 'platform:muxcam',
    devicePath: '/dev/media0',
  };
  expect(board.node(1)).toEqual({ name: 'bridge', path: '/dev/v4l-subdev2', entityId: 13, mediaDevice });
  expect(board.node('bridge')).toEqual(board.node(1));
  board.call({ call: 'device.remove', in: { device: 'muxcam' } });
  expect(board.node(1)).toBeUndefined();
  expect(board.waitingFor()).toEqual([{ name: 'muxcam', reason: 'the bridge, "muxcam", has not probed' }]);
});
