import type { FileCall } from '../../events/messages/calls.js';
import { answerFrom } from '../kit/ioctl-table.js';
import { defineModel, type Model } from '../kit/model.js';
import { reply, type Delivery } from '../kit/port.js';
import type { MediaContext } from './context.js';
import { linkSetup } from './link-setup.js';
import { mediaQueries } from './queries.js';

export const mediaDevice: Model<MediaContext> = defineModel({
  id: 'media-device',
  guards: {},
  actions: {
    accept: (_: MediaContext, { port, source }: Delivery<FileCall>) => reply(port, source),
    answerIoctl: answerFrom<MediaContext>({ ...mediaQueries, ...linkSetup }, () => 'media'),
  },
  chart: {
    initial: 'registered',
    states: {
      registered: {
        description: 'User space can query the graph and set up links.',
        on: { open: { actions: 'accept' }, close: { actions: 'accept' }, '*': { actions: 'answerIoctl' } },
      },
    },
  },
});
