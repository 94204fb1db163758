import { dlmAddress } from '../../events/address.js';
import type { FrameEnd, HeaderWrite, PowerOn } from '../../events/messages/hardware.js';
import { defineModel, type Model } from '../kit/model.js';
import type { Delivery } from '../kit/port.js';
import { poweredOn, type HardwareContext } from './context.js';
import { fetchFrame, fetchLists } from './fetch.js';

export const vsp1Hardware: Model<HardwareContext> = defineModel({
  id: 'vsp1-hardware',
  guards: {},
  actions: {
    powerOn: ({ index }: HardwareContext, { data }: Delivery<PowerOn>) => poweredOn(index, data.extended),
    latchHeader: (_: HardwareContext, { data }: Delivery<HeaderWrite>) => ({
      headerAddress: data.address,
      updatePending: true,
    }),
    fetchLists,
    fetchFrame,
    reset: () => ({ updatePending: false, nextHeader: 0, fetched: [] }),
    interrupt({ index }: HardwareContext, { data, port }: Delivery<FrameEnd>) {
      port.send(dlmAddress(index), { type: 'dlm.frame_end' });
      return { bottomField: data.bottomField };
    },
  },
  chart: {
    initial: 'idle',
    on: {
      'hw.power_on': { target: '.idle', actions: 'powerOn' },
      'hw.reset': { target: '.idle', actions: 'reset' },
      'hw.write_header': { target: '.updatePending', actions: 'latchHeader' },
      'hw.frame_end': { actions: 'interrupt' },
    },
    states: {
      idle: { description: 'No header address has been written.' },
      updatePending: {
        description: 'UPDHDR is set: the header has not been fetched yet.',
        on: {
          'hw.fetch': { target: 'current', actions: 'fetchLists' },
          'hw.frame_start': { target: 'current', actions: 'fetchFrame' },
        },
      },
      current: {
        description: 'Runs the header that it fetched last.',
        on: { 'hw.frame_start': { actions: 'fetchFrame' } },
      },
    },
  },
});
