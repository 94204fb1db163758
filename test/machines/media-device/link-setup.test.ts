import { expect, test } from 'vitest';
import { applyLink } from '../../../media-ctl/apply.js';
import { parseLinks } from '../../../media-ctl/syntax.js';
import { builtInBoard } from '../../../scenarios/load-board.js';
import { streamOn } from '../../../scenarios/steps/video.js';
import { LINK } from '../../../uapi/media.js';
import { given } from '../../support/board.js';

const errnoOf = (client, text) => applyLink(client, parseLinks(text)[0])?.errno;

test('an immutable link, and one that is not there, cannot be set up', () => {
  const { client } = given('mux-serdes');
  expect(errnoOf(client, '"bridge":2->"receiver":0[1]')).toBeUndefined();
  expect(errnoOf(client, '"bridge":2->"receiver":0[0]')).toBe('EINVAL');
  expect(
    client.ioctl('media', 'MEDIA_IOC_SETUP_LINK', { source: { entity: 1 }, sink: { entity: 19 }, flags: 1 })
      .errno,
  ).toBe('EINVAL');
});

test('only a dynamic link changes while its pads stream, and it must keep that flag', () => {
  const serdes = builtInBoard('mux-serdes');
  const links = serdes.links.with(0, { ...serdes.links[0], flags: LINK.ENABLED | LINK.DYNAMIC });
  const { client } = given({ ...serdes, links });
  expect(streamOn(client, 'dma 0')).toBeUndefined();
  expect(errnoOf(client, '"receiver":1->"dma 0":0[0]')).toBe('EBUSY');
  expect(errnoOf(client, '"sensor b":0->"bridge":1[1]')).toBeUndefined();
  const change = (flags) =>
    client.ioctl('media', 'MEDIA_IOC_SETUP_LINK', { source: { entity: 1 }, sink: { entity: 13 }, flags })
      .errno;
  expect([change(0), change(LINK.DYNAMIC)]).toEqual(['EINVAL', undefined]);
});
