import type { FileCall } from '../../events/messages/calls.js';
import { answerFrom } from '../kit/ioctl-table.js';
import { defineModel, type Model } from '../kit/model.js';
import { reply, type Delivery } from '../kit/port.js';
import type { MediaContext } from './context.js';
import { linkSetup } from './link-setup.js';
import { mediaQueries } from './queries.js';
import { graphActions } from './registration.js';

const building = {
  'media.register_entity': { actions: 'registerEntity' },
  'media.unregister_entity': { actions: 'unregisterEntity' },
  'media.create_links': { actions: 'createLinks' },
  'media.link_ancillary': { actions: 'linkAncillary' },
  'media.create_nodes': { actions: 'createNodes' },
  'media.unregister': { target: 'unregistered', actions: 'clear' },
} as const;

export const mediaDevice: Model<MediaContext> = defineModel({
  id: 'media-device',
  guards: {},
  actions: {
    ...graphActions,
    accept: (_: MediaContext, { port, source }: Delivery<FileCall>) => reply(port, source),
    answerIoctl: answerFrom<MediaContext>({ ...mediaQueries, ...linkSetup }, () => 'media'),
  },
  chart: {
    initial: 'registered',
    states: {
      unregistered: {
        description: 'Drivers may build the graph, but there is no /dev/media node yet.',
        on: { ...building, 'media.register': { target: 'registered', actions: 'publish' } },
      },
      registered: {
        description: 'User space can query the graph and set up links.',
        on: {
          ...building,
          'media.register': {},
          open: { actions: 'accept' },
          close: { actions: 'accept' },
          '*': { actions: 'answerIoctl' },
        },
      },
    },
  },
});
