import { defineModel, type Model } from '../kit/model.js';
import { notifierActions, notifierGuards } from './binding.js';
import type { NotifierContext } from './context.js';

const attached = {
  'notifier.unbind': { target: 'waiting', actions: 'unbind' },
  'notifier.unbind_all': { target: 'unbinding', actions: 'unbindAll' },
} as const;

/** A v4l2_async_notifier: the bridge's own, which is the root, or a sub-device's. */
export const notifier: Model<NotifierContext> = defineModel({
  id: 'notifier',
  guards: notifierGuards,
  actions: notifierActions,
  chart: {
    initial: 'unregistered',
    states: {
      unregistered: {
        description: 'Its driver has not probed.',
        on: {
          'notifier.register': [
            { guard: 'isRoot', target: 'waiting', actions: ['list', 'tryAll'] },
            { target: 'detached', actions: 'list' },
          ],
        },
      },
      detached: {
        description: 'No bridge can be reached from here, so nothing is matched.',
        on: {
          'notifier.adopt': { target: 'waiting', actions: ['takeParent', 'tryAll'] },
          'notifier.cleanup': { target: 'unregistered', actions: 'destroy' },
        },
      },
      waiting: {
        description: 'Binds each sub-device on its list as it appears.',
        on: {
          ...attached,
          'notifier.match': [
            { guard: 'boundFails', actions: 'failBound' },
            { guard: 'hasMatch', actions: 'bind' },
          ],
        },
        always: { guard: 'noneWaiting', target: 'bound' },
      },
      bound: {
        description: 'Its own list is bound. The root still waits for the notifiers below it.',
        on: {
          ...attached,
          'notifier.try_complete': [
            { guard: 'completeFails', actions: 'failComplete' },
            { guard: 'treeIsBound', target: 'complete', actions: 'complete' },
          ],
        },
      },
      complete: {
        description: "The whole tree is bound, and the bridge's complete() has run.",
        on: { ...attached, 'notifier.reopen': { target: 'bound' } },
      },
      unbinding: {
        description: 'Lets go of its sub-devices, the latest first, each after those below it.',
        on: { 'notifier.unbind': { actions: 'unbind' }, 'notifier.detached': { target: 'detached' } },
      },
    },
  },
});
