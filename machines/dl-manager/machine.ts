import { hardwareAddress, LOG } from '../../events/address.js';
import { must } from '../../events/json.js';
import { poolBytes } from '../body-pool/context.js';
import { defineModel, type Chart, type Model, type Transitions } from '../kit/model.js';
import { reportViolation, type Delivery } from '../kit/port.js';
import { newManager, type ManagerContext } from './context.js';
import { allocationSizes } from './layout.js';
import { listActions, type On } from './lists.js';
import { misuseOf, type ListEvent } from './misuse.js';
import { slotActions, slotGuards } from './slots.js';

const guards = {
  ...slotGuards,
  misused: (manager: ManagerContext, event: ListEvent): boolean => !!misuseOf(manager, event),
  isSingleShot: ({ setup }: ManagerContext): boolean => !!setup?.singleShot,
  isContinuous: ({ setup }: ManagerContext): boolean => setup?.singleShot === false,
};

const actions = {
  ...listActions,
  ...slotActions,
  report: (manager: ManagerContext, event: ListEvent): undefined =>
    reportViolation(event.port, ...must(misuseOf(manager, event), 'misuse')),
  reportAbsent: (_: ManagerContext, { type, port }: Delivery): undefined =>
    reportViolation(port, 'no-manager', `${type} comes before dlm.create`),
  create(
    { index, listener }: ManagerContext,
    { data: { manager, sidePool }, port }: On<'dlm.create'>,
  ): ManagerContext {
    port.send(hardwareAddress(index), { type: 'hw.power_on', data: { extended: manager.extended } });
    for (const size of [...allocationSizes(manager), ...(sidePool ? [poolBytes(sidePool)] : [])])
      port.send(LOG, { type: 'op', data: { op: `dma_alloc(${size})`, traced: true } });
    if (sidePool) port.send(sidePool.pool, { type: 'pool.create', data: sidePool });
    return newManager(index, listener, manager);
  },
};

type Guard = keyof typeof guards;
type Action = keyof typeof actions;
type Rules = Transitions<Guard, Action>;

const misuse = { guard: 'misused', actions: 'report' } as const;

const building: Record<string, Rules> = {
  'list.get': { actions: ['take', 'showSlots'] },
  'list.put': [misuse, { actions: ['put', 'showSlots'] }],
  'list.write': [misuse, { actions: 'write' }],
  'list.add_body': [misuse, { actions: 'addBody' }],
  'list.add_chain': [misuse, { actions: 'addChain' }],
  'list.command': [misuse, { actions: 'addCommand' }],
};

/** A continuous state with no queued list. */
function settled(description: string, onCommit: string): Chart<Guard, Action> {
  return {
    description,
    on: {
      'list.commit': [misuse, { target: onCommit, actions: ['queue', 'showSlots'] }],
      'dlm.frame_end': [{ guard: 'bottomField', actions: 'skipFrame' }, { actions: 'advance' }],
    },
  };
}

/** A continuous state with a queued list, where a commit and a frame end can race. */
function updating(description: string, onRacingCommit: string, onFrameEnd: string): Chart<Guard, Action> {
  return {
    description,
    on: {
      'list.commit': [
        misuse,
        { guard: 'updatePending', target: onRacingCommit, actions: ['holdAsPending', 'showSlots'] },
        { actions: ['queue', 'showSlots'] },
      ],
      'dlm.frame_end': [
        { guard: 'commitRacedFrameEnd', actions: 'skipFrame' },
        { guard: 'bottomField', actions: 'skipFrame' },
        { target: onFrameEnd, actions: 'advance' },
      ],
    },
  };
}

export const dlManager: Model<ManagerContext> = defineModel({
  id: 'dl-manager',
  guards,
  actions,
  chart: {
    initial: 'absent',
    on: { 'dlm.create': { target: '.absent', actions: ['create', 'showSlots'] } },
    states: {
      absent: {
        description: 'Not created yet.',
        on: {
          'list.*': { actions: 'reportAbsent' },
          'dlm.frame_end': { actions: 'reportAbsent' },
          'dlm.reset': { actions: 'reportAbsent' },
        },
        always: [
          { guard: 'isSingleShot', target: 'singleShot' },
          { guard: 'isContinuous', target: 'continuous' },
        ],
      },
      singleShot: {
        description: 'Memory to memory: each list runs once.',
        initial: 'idle',
        on: {
          ...building,
          'list.commit': [misuse, { target: '.active', actions: ['runOnce', 'showSlots'] }],
          'dlm.frame_end': { target: '.idle', actions: 'finishOnce' },
          'dlm.reset': { target: '.idle', actions: ['reset', 'showSlots'] },
        },
        states: {
          idle: { description: 'No list runs.' },
          active: { description: 'One list, with its chain, runs.' },
        },
      },
      continuous: {
        description: 'Display: the active list repeats until another replaces it.',
        initial: 'empty',
        on: { ...building, 'dlm.reset': { target: '.empty', actions: ['reset', 'showSlots'] } },
        states: {
          empty: settled('No list is committed.', 'queued'),
          queued: updating('The first list is with the hardware.', 'queuedPending', 'active'),
          queuedPending: updating('A second list waits behind the first.', 'queuedPending', 'activeQueued'),
          active: settled('One list is on screen.', 'activeQueued'),
          activeQueued: updating('The next list is with the hardware.', 'activeQueuedPending', 'active'),
          activeQueuedPending: updating('All three slots are taken.', 'activeQueuedPending', 'activeQueued'),
        },
      },
    },
  },
});
