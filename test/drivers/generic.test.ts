import { expect, test } from 'vitest';
import { factsOf } from '../../drivers/generic/facts.js';
import { activeFormat } from '../../machines/subdev/pad-ops.js';
import { applyFormat, applyLink } from '../../media-ctl/apply.js';
import { settingsText } from '../../media-ctl/format-text.js';
import { parseFormats, parseLinks } from '../../media-ctl/syntax.js';
import { streamOff, streamOn } from '../../scenarios/steps/video.js';
import { given } from '../support/board.js';
import { dumpOf, fmt, loaded } from '../tools/why/support.js';

const RAW = fmt('SRGGB10_1X10', '640x480');

function isp(driver = 'acme', name = 'isp') {
  const entities = [
    ['sensor', `source ${RAW}`],
    [name, `sink ${RAW} crop:(0,0)/640x480`, `source ${fmt('YUYV8_1X16', '632x472')}`, `source ${RAW}`],
    ['/dev/video0 yuv', 'sink'],
    ['/dev/video1 raw', 'sink'],
  ];
  const links = [
    ['sensor', 0, name, 0],
    [name, 1, 'yuv', 0],
    [name, 2, 'raw', 0],
    [name, 2, 'yuv', 0, ''],
  ];
  const { client, view } = given(loaded(dumpOf(driver, entities, links)).description);
  return {
    client,
    view,
    set: (text) => applyFormat(client, parseFormats(text)[0]),
    source: (pad) => settingsText({ format: activeFormat(view, { entity: name, pad }) }),
  };
}

test('a new format passes through an entity, which keeps its conversion and its margin', () => {
  const { set, source } = isp();
  set('"sensor":0 [fmt:SBGGR8_1X8/1280x720]');
  expect([source(1), source(2)]).toEqual([fmt('YUYV8_1X16', '1272x712'), fmt('SBGGR8_1X8', '1280x720')]);
});

test('a crop is held within its picture, and sets the size of the outputs', () => {
  const { set, source } = isp();
  expect(set('"isp":0 [crop:(600,0)/320x9999]').crop).toEqual({ left: 320, top: 0, width: 320, height: 480 });
  expect(source(2)).toBe(fmt('SRGGB10_1X10', '320x480'));
  expect(set('"isp":0 [compose:(0,0)/64x48]').errno).toBe('EINVAL');
});

test('rkisp1 keeps an old crop under a larger format', () => {
  const { set, source } = isp('rkisp1');
  set('"isp":0 [fmt:SRGGB10_1X10/1280x720]');
  expect(source(2)).toBe(RAW);
});

test('two nodes share a sensor, which runs until the last of them stops', () => {
  const { client, view, set } = isp();
  expect([streamOn(client, 'yuv'), streamOn(client, 'raw')]).toEqual([undefined, undefined]);
  expect(set('"sensor":0 [fmt:Y8_1X8/64x48]').errno).toBe('EBUSY');
  streamOff(client, 'yuv');
  expect(view.subdev('sensor').enabled).toEqual({ 0: [0] });
  streamOff(client, 'raw');
  expect(view.subdev('sensor').enabled).toEqual({});
  expect(set('"sensor":0 [fmt:Y8_1X8/64x48]').errno).toBeUndefined();
});

test.each([
  ['acme', undefined],
  ['qcom-camss', 'EBUSY'],
])('on %s a second link into a pad gives %s', (driver, errno) => {
  expect(applyLink(isp(driver).client, parseLinks('"isp":2 -> "yuv":0 [1]')[0])?.errno).toBe(errno);
});

test("a driver is known by its entities' names where the header does not say", () => {
  expect(factsOf(isp('', 'OMAP3 ISP preview').view.board).name).toBe('omap3isp');
  expect(factsOf(isp('').view.board).name).toBeNull();
});
