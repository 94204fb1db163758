/** The manager, its pool and the hardware as one value, stepped by pure functions. */
import type { Call } from '../../actors/calls.js';
import { bareManagerBoard, bareManagerDriver } from '../../drivers/vsp1/bare-manager.js';
import type { Message } from '../../events/envelope.js';
import { must } from '../../events/json.js';
import type { Violation } from '../../events/messages/calls.js';
import type { DisplayListData } from '../../events/messages/display-list.js';
import type { PoolContext } from '../../machines/body-pool/context.js';
import type { ManagerContext } from '../../machines/dl-manager/context.js';
import type { BoardView } from '../../machines/driver/view.js';
import type { Model } from '../../machines/kit/model.js';
import type { Outgoing, Port } from '../../machines/kit/port.js';
import type { HardwareContext } from '../../machines/vsp1-hardware/context.js';
import { zeroFilled } from '../../uapi/struct-values.js';
import { plainStep, type PlainActor, type Stepper } from './plain-step.js';

export const CAST = must(bareManagerDriver.actors, 'actors')(bareManagerBoard);

/** In the order of CAST. */
export type System = readonly PlainActor[];

export interface Outcome {
  readonly system: System;
  /** What the frame-end handler returned. */
  readonly flags: number;
  /** The first violation that the machines reported. */
  readonly misuse: string | null;
}

const indexOf = (machine: string): number => CAST.findIndex(({ model }) => model.id === machine);
const [MANAGER, POOL, HARDWARE] = [indexOf('dl-manager'), indexOf('body-pool'), indexOf('vsp1-hardware')];
const BY_ADDRESS = new Map(CAST.map(({ address }, index) => [address, index]));

export const managerIn = (system: System): ManagerContext => system[MANAGER]?.context as ManagerContext;
export const poolIn = (system: System): PoolContext => system[POOL]?.context as PoolContext;
export const hardwareIn = (system: System): HardwareContext => system[HARDWARE]?.context as HardwareContext;

export const UNCREATED: System = CAST.map(({ model, context }) => ({
  state: must(model.chart.initial, 'initial state'),
  context,
}));

/** These three machines read each other's contexts and nothing else. */
function viewOf(system: System): BoardView {
  const view: Partial<BoardView> = {
    pace: 'stepped',
    context: (address) => system[BY_ADDRESS.get(address) ?? -1]?.context,
    addresses: (machine) => CAST.filter(({ model }) => model.id === machine).map(({ address }) => address),
  };
  return view as BoardView;
}

function noTimers(): never {
  throw new Error('the search has no clock');
}

/** Makes calls as the bus would: depth first. */
export function afterCalls(before: System, calls: readonly Call[], step: Stepper = plainStep): Outcome {
  const system = [...before];
  const view = viewOf(system);
  let flags = 0;
  let misuse: string | null = null;
  const deliver = (source: string, self: string, { type, data }: Message): void => {
    if (type === 'dlm.completed') flags = (data as DisplayListData['dlm.completed']).flags;
    if (type === 'violation') misuse ??= (data as Violation['data']).reason;
    const index = BY_ADDRESS.get(self);
    if (index === undefined) return;
    const sent: Outgoing[] = [];
    const port: Port = {
      self,
      nowNs: 0,
      view,
      send: (target, message) => void sent.push({ target, message }),
      after: noTimers,
      cancel: () => undefined,
    };
    system[index] = step(CAST[index]?.model as Model<object>, must(system[index], self), {
      type,
      data,
      source,
      port,
    });
    for (const { target, message } of sent) deliver(self, target, message);
  };
  for (const { call, in: given } of calls) {
    const { request, argument } = must(bareManagerDriver.calls?.[call], call);
    const { target, message } = request(zeroFilled(argument, given) as never, view) as Outgoing;
    deliver('user', target, message);
  }
  return { system, flags, misuse };
}
