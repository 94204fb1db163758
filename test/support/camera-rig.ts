import { link, ON, pads } from '../../drivers/describe.js';
import { muxDma } from '../../drivers/mux/dma.js';
import { muxSubdev } from '../../drivers/mux/subdev.js';
import { i2cName } from '../../machines/driver-core/i2c.js';
import { runScenario } from '../../scenarios/runner.js';
import { parseScenario } from '../../scenarios/scenario.js';
import { FUNCTION, PAD } from '../../uapi/media.js';
import { given } from './board.js';
import { expect } from 'vitest';

export const SENSOR = i2cName('imx219', { adapter: 1, address: 0x10 });

export const part = (name, role, letters, more = {}) => ({
  name,
  kind: 'subdev',
  function: role,
  pads: pads(letters),
  options: { style: 'per-pad' },
  ...more,
});
export const dma = (name) => ({
  name,
  kind: 'video',
  function: FUNCTION.IO_V4L,
  pads: [PAD.SINK | PAD.MUST_CONNECT],
});

export function boardOf(entities, links = [], more = {}) {
  const media = { driver: 'rig', model: 'rig', busInfo: 'platform:rig' };
  return { name: 'rig', summary: '', driver: 'rig', media, entities, links, ...more };
}

/** The mux drivers, with further operations for the entities that are named. */
export function driverWith(extra = {}, more = {}) {
  return {
    name: 'rig',
    video: muxDma,
    subdev: (entity) => ({ ...muxSubdev(entity), ...extra[entity.name] }),
    ...more,
  };
}

/** A sensor with a lens, a flash and a clock, and a second one known by its address, behind a deserializer. */
export function asyncRig(bridge = {}) {
  const routed = {
    style: 'routed',
    routes: [
      [0, 0, 2, 0],
      [1, 0, 3, 0],
    ],
  };
  return boardOf(
    [
      part(SENSOR, FUNCTION.CAM_SENSOR, 'o', {
        i2c: { adapter: 1, address: 0x10 },
        async: { fwnode: '/i2c@1/cam@10', needs: ['clock'], lens: '/i2c@1/lens@c', flashes: ['/led'] },
      }),
      part('rear', FUNCTION.CAM_SENSOR, 'o', { i2c: { adapter: 2, address: 0x36 }, async: {} }),
      part('lens', FUNCTION.LENS, '', { async: { fwnode: '/i2c@1/lens@c' } }),
      part('flash', FUNCTION.FLASH, '', { async: { fwnode: '/led' } }),
      part('deser', FUNCTION.VID_IF_BRIDGE, 'iioo', {
        options: routed,
        async: {
          fwnode: '/deser',
          waitsFor: [{ fwnode: '/i2c@1/cam@10/port/endpoint' }, { i2c: { adapter: 2, address: 0x36 } }],
        },
      }),
      dma('dma 0'),
      dma('dma 1'),
    ],
    [
      link(SENSOR, 0, 'deser', 0, ON),
      link('rear', 0, 'deser', 1, ON),
      link('deser', 2, 'dma 0', 0, ON),
      link('deser', 3, 'dma 1', 0, ON),
    ],
    { async: { waitsFor: [{ fwnode: '/deser/ports/port@2/endpoint' }], ...bridge } },
  );
}

export function givenRig(description, driver = driverWith(), options = {}) {
  const rig = given(description, { drivers: [driver], ...options });
  const call = (name, argument?) => rig.board.call({ call: name, in: argument });
  const ioctl = (node, name, argument = {}) =>
    rig.board.call({ call: name, fh: rig.client.handle(node), in: argument });
  /** The driver operations since it was last asked. */
  const ops = () => rig.events.splice(0).flatMap(({ type, data }) => (type === 'op' ? data.op : []));
  return { ...rig, call, ioctl, ops };
}

/** Runs a scenario's steps on a board that has no name. */
export async function runOn(description, driver, text, options = {}) {
  const scenario = await parseScenario(`board: mux-serdes\n${text.replace(/^ {6}/gm, '')}`);
  return runScenario({ ...scenario, board: { description, drivers: [driver] } }, options);
}

export async function expectOn(description, driver, text) {
  const { failed, steps } = await runOn(description, driver, text);
  expect(failed).toBeUndefined();
  expect(steps).toBeGreaterThan(0);
}
