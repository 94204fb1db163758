import { streamOff, streamOn } from '../../scenarios/steps/video.js';
import { fourcc } from '../../uapi/fourcc.js';
import { BUS } from '../../uapi/bus-codes.js';
import { given } from './board.js';

/** A VSP1 whose entities go by their short names. */
export function givenVsp1(description, options = {}) {
  const context = given(description, options);
  const { board, view, client, events } = context;
  const named = (unit) => `${view.board.options.device} ${unit}`;
  const end = (unit, index) => ({
    entity: view.graph().entities.find(({ name }) => name === named(unit)).id,
    index,
  });
  const link = (from, to, flags = 1, pad = 0) =>
    client.ioctl('media', 'MEDIA_IOC_SETUP_LINK', {
      source: end(from, view.entity(named(from)).pads.length - 1),
      sink: end(to, pad),
      flags,
    });
  const format = (unit, pad, width, height) =>
    client.ioctl(named(unit), 'VIDIOC_SUBDEV_S_FMT', {
      which: 1,
      pad,
      format: { code: BUS.AYUV8_1X32, width, height },
    });
  const node = (name, width, height) =>
    client.ioctl(named(name), 'VIDIOC_S_FMT', {
      type: view.videoOps(named(name)).bufferType,
      pix_mp: { width, height, pixelformat: fourcc('YUYV') },
    });
  const dataOf = (type) => events.filter((event) => event.type === type).map(({ data }) => data);
  return {
    ...context,
    named,
    link,
    format,
    node,
    dataOf,
    call: (call, argument = {}) => board.call({ call, in: argument }),
    registers: (wpf = 0) => board.call({ call: 'hw.registers', in: { wpf } }).out,
    violations: () => dataOf('violation').map(({ rule }) => rule),
    warnings: () => dataOf('warning').map(({ reason }) => reason),
    on: (name, buffers = 2) => streamOn(client, named(name), buffers),
    off: (name) => streamOff(client, named(name)),
    /** Links rpf.0 to wpf.0 through the units, with one size all along. */
    chain(units, width = 640, height = 480) {
      const all = ['rpf.0', ...units, 'wpf.0'];
      link('rpf.0', 'wpf.0', 0);
      for (const [position, unit] of all.entries()) {
        if (position > 0) link(all[position - 1], unit);
        format(unit, 0, width, height);
      }
      node('rpf.0 input', width, height);
      node('wpf.0 output', width, height);
    },
  };
}
