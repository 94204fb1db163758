/** The notifier's rules. What they send is delivered in order, each message with all its consequences. */
import { DRIVER_CORE, LOG, MEDIA, notifierAddress } from '../../events/address.js';
import { must } from '../../events/json.js';
import type {
  NotifierAdoption,
  NotifierCallback,
  NotifierMatch,
  NotifierUnbind,
} from '../../events/messages/probing.js';
import { FUNCTION } from '../../uapi/media.js';
import { callbackFault } from '../driver-core/context.js';
import { bridgeName, COMPLETION } from '../driver-core/devices.js';
import { sendAll, warn, type Delivery, type Outgoing, type Port } from '../kit/port.js';
import { messagesOfSteps, registration, unregistration } from '../v4l2-device/registration.js';
import { connectionsTo, matchesOf, notifierOf, type NotifierContext } from './context.js';
import { canComplete, matchText, nextConnection } from './matching.js';

type Update = Partial<NotifierContext> | undefined;

const isRoot = ({ device }: NotifierContext, { port }: Delivery): boolean =>
  device === bridgeName(port.view.board);
const rootOf = (port: Port): string => notifierAddress(bridgeName(port.view.board));

function callDriver(port: Port, { device }: NotifierContext, op: string): undefined {
  port.send(LOG, { type: 'op', data: { op: `${device}.${op}` } });
}

function linkAncillary(notifier: NotifierContext, event: Delivery, ancillary: string): undefined {
  const { port } = event;
  const role = port.view.entity(ancillary).function;
  if (role !== FUNCTION.LENS && role !== FUNCTION.FLASH) return;
  if (isRoot(notifier, event))
    warn(port, `"${ancillary}" gets no ancillary link: the bridge's notifier bound it, not a sensor's`);
  else port.send(MEDIA, { type: 'media.link_ancillary', data: { primary: notifier.device, ancillary } });
}

function failCallback(
  port: Port,
  notifier: NotifierContext,
  callback: NotifierCallback,
  argument = '',
): Outgoing {
  const { device, errno } = must(callbackFault(port.view, callback), 'fault');
  callDriver(port, notifier, `${callback}(${argument}) = -${errno}`);
  const reason = `${callback}() of "${notifier.device}" failed in the probe of "${device}" (an injected fault)`;
  return { target: DRIVER_CORE, message: { type: 'device.abort', data: { device, errno, reason } } };
}

const hasMatch = (notifier: NotifierContext, { data, port }: Delivery<NotifierMatch>): boolean =>
  !!nextConnection(port.view, notifier, data.entity);
const treeIsBound = (notifier: NotifierContext, { port }: Delivery): boolean =>
  canComplete(port.view, notifier);

export const notifierGuards = {
  isRoot,
  hasMatch,
  boundFails: (notifier: NotifierContext, event: Delivery<NotifierMatch>): boolean =>
    !!callbackFault(event.port.view, 'bound') && hasMatch(notifier, event),
  noneWaiting: ({ waiting }: NotifierContext): boolean => waiting.length === 0,
  treeIsBound,
  completeFails: (notifier: NotifierContext, event: Delivery): boolean =>
    !!callbackFault(event.port.view, 'complete') && treeIsBound(notifier, event),
};

export const notifierActions = {
  list: ({ device }: NotifierContext, { port }: Delivery): Update => ({
    waiting: matchesOf(port.view.board, device) ?? [],
  }),

  takeParent: (_: NotifierContext, { data }: Delivery<NotifierAdoption>): Update => ({ parent: data.parent }),

  tryAll(_: NotifierContext, { port }: Delivery): undefined {
    port.send(port.self, { type: 'notifier.match', data: {} });
  },

  /** A sub-device with several connections is bound for each, and registered for the first. */
  bind(notifier: NotifierContext, event: Delivery<NotifierMatch>): Update {
    const { data, port } = event;
    const { view } = port;
    const connection = must(nextConnection(view, notifier, data.entity), 'match');
    const { entity, match } = connection;
    const isFirst = connectionsTo(view, entity).length === 0;
    if (isFirst) sendAll(port, registration(entity));
    callDriver(port, notifier, `bound(${entity})`);
    if (isRoot(notifier, event)) sendAll(port, messagesOfSteps(view, view.board.async?.onBound ?? []));
    if (isFirst) linkAncillary(notifier, event, entity);
    if (notifierOf(view, entity))
      port.send(notifierAddress(entity), { type: 'notifier.adopt', data: { parent: notifier.device } });
    port.send(port.self, { type: 'notifier.match', data });
    return {
      waiting: notifier.waiting.filter((other) => other !== match),
      done: [connection, ...notifier.done],
    };
  },

  /** The sub-device is registered before bound() is called, so it uses ids up. There is no unbind() for it. */
  failBound(notifier: NotifierContext, { data, port }: Delivery<NotifierMatch>): undefined {
    const { entity } = must(nextConnection(port.view, notifier, data.entity), 'match');
    sendAll(port, registration(entity));
    const abort = failCallback(port, notifier, 'bound', entity);
    sendAll(port, [...unregistration(entity), abort]);
  },

  failComplete: (notifier: NotifierContext, { port }: Delivery): undefined =>
    sendAll(port, [failCallback(port, notifier, 'complete')]),

  complete(notifier: NotifierContext, { port }: Delivery): undefined {
    callDriver(port, notifier, 'complete()');
    sendAll(port, messagesOfSteps(port.view, COMPLETION));
  },

  /** Only the last connection to go calls unbind() and unregisters the sub-device. */
  unbind(notifier: NotifierContext, event: Delivery<NotifierUnbind>): Update {
    const { data, port } = event;
    const done = notifier.done.filter(({ match }) => matchText(match) !== matchText(data.match));
    if (done.length === notifier.done.length) return undefined;
    if (connectionsTo(port.view, data.entity).length === 1) {
      callDriver(port, notifier, `unbind(${data.entity})`);
      sendAll(port, unregistration(data.entity));
    }
    if (!isRoot(notifier, event)) port.send(rootOf(port), { type: 'notifier.reopen' });
    return { done, waiting: [...notifier.waiting, data.match] };
  },

  unbindAll({ done }: NotifierContext, { port }: Delivery): Update {
    for (const { entity, match } of done) {
      if (notifierOf(port.view, entity)) port.send(notifierAddress(entity), { type: 'notifier.unbind_all' });
      port.send(port.self, { type: 'notifier.unbind', data: { entity, match } });
    }
    port.send(port.self, { type: 'notifier.detached' });
    return { parent: null };
  },

  destroy(notifier: NotifierContext, { port }: Delivery): Update {
    for (const match of notifier.waiting) callDriver(port, notifier, `destroy(${matchText(match)})`);
    return { waiting: [] };
  },
};
