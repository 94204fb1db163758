/** The display-list manager on its own, with one side pool of bodies, driven call by call. */
import { dlmAddress, hardwareAddress, LOG, poolAddress } from '../../events/address.js';
import type { BoardDescription } from '../../events/board-description.js';
import type { LoggedEvent } from '../../events/envelope.js';
import { InputError } from '../../events/input-error.js';
import type { JsonObject } from '../../events/json.js';
import {
  PLANTED_FAULTS,
  type DisplayListData,
  type PlantedFault,
} from '../../events/messages/display-list.js';
import type { BoardMessage } from '../../events/messages/index.js';
import { readBytes } from '../../machines/body-pool/bus-memory.js';
import { newPool, poolAt } from '../../machines/body-pool/context.js';
import { bodyPool } from '../../machines/body-pool/machine.js';
import { commandOf, managerOf, newManager, type DisplayList } from '../../machines/dl-manager/context.js';
import { endAddress } from '../../machines/dl-manager/layout.js';
import { dlManager } from '../../machines/dl-manager/machine.js';
import { actorSpec, driverCall, type Driver, type DriverCall } from '../../machines/driver/driver.js';
import type { BoardView } from '../../machines/driver/view.js';
import { hardwareOf, poweredOn } from '../../machines/vsp1-hardware/context.js';
import { vsp1Hardware } from '../../machines/vsp1-hardware/machine.js';
import { struct, text, u16, u32, u8, type Field } from '../../uapi/struct.js';
import { COMMAND_HEADER_BYTES, wordsOf } from '../../uapi/vsp1-display-list.js';
import { registersCall } from './hardware-calls.js';

export const DMA_BASE = 0x40000000;
const [MANAGER, HARDWARE, SIDE_POOL] = [dlmAddress(0), hardwareAddress(0), poolAddress('side')];

type Extra<In> = (result: { argument: In; view: BoardView; events: readonly LoggedEvent[] }) => JsonObject;

function stateAnswer(view: BoardView): JsonObject {
  const { active, queued, pending, free, setup, commandPools } = managerOf(view, 0);
  const { headerAddress, updatePending } = hardwareOf(view, 0);
  return {
    active,
    queued,
    pending,
    free,
    free_bodies: poolAt(view, SIDE_POOL).free,
    hdr_addr: headerAddress,
    ...(setup?.extended && { free_cmds: commandPools.AUTO_FLD.free.length }),
    updhdr: Number(updatePending),
  };
}

/** Every call answers with the state of the manager, after whatever is its own. */
function call<In>(
  argument: Field<In>,
  target: string,
  message: (argument: In) => BoardMessage,
  extra?: Extra<In>,
): DriverCall {
  return driverCall(argument, {
    unanswered: true,
    request: (given) => ({ target, message: message(given) }),
    answer: (result) => ({ ...extra?.(result), ...stateAnswer(result.view) }),
  });
}

function dataOf<Type extends keyof DisplayListData>(
  events: readonly LoggedEvent[],
  type: Type,
): DisplayListData[Type] | undefined {
  return events.find((event) => event.type === type)?.data as DisplayListData[Type] | undefined;
}

function plantedFault(name: string): { fault?: PlantedFault } {
  const fault = PLANTED_FAULTS.find((known) => known === name);
  if (name && !fault)
    throw new InputError(`unknown fault "${name}"; the faults are ${PLANTED_FAULTS.join(', ')}`);
  return fault ? { fault } : {};
}

const listIn = (view: BoardView, list: number): DisplayList | undefined => managerOf(view, 0).lists[list];

function commandCall(when: 'pre' | 'post'): DriverCall {
  return call(
    struct({ list: u32, flags: u32, auto_disp: u8 }),
    MANAGER,
    ({ list, flags, auto_disp }) => ({
      type: 'list.command',
      data: { list, when, kind: auto_disp ? 'AUTO_DISP' : 'AUTO_FLD', flags },
    }),
    ({ argument, view }) => ({ cmd: listIn(view, argument.list)?.[when]?.id ?? null }),
  );
}

const commitAnswer: Extra<{ list: number }> = ({ argument, view, events }) => {
  const pre = listIn(view, argument.list)?.pre;
  return {
    headers: dataOf(events, 'list.committed')?.headers ?? [],
    ...(pre && {
      pre_cmd: wordsOf(readBytes(commandOf(managerOf(view, 0), pre).bytes, 0, COMMAND_HEADER_BYTES)),
    }),
    ...(events.some(({ type }) => type === 'warning') && { warning: 1 }),
  };
};

const none = struct({});

const calls: Driver['calls'] = {
  'hw.registers': registersCall,
  'dlm.create': call(
    struct({
      prealloc: u8,
      singleshot: u8,
      extended: u8,
      bodies: u8,
      entries: u16,
      auto_disp: u8,
      fault: text(32),
    }),
    MANAGER,
    ({ prealloc, singleshot, extended, bodies, entries, auto_disp, fault }) => {
      const planted = plantedFault(fault);
      const manager = {
        lists: prealloc,
        singleShot: !!singleshot,
        extended: !!extended,
        baseAddress: DMA_BASE,
        autoDispCommands: auto_disp,
        ...planted,
      };
      return {
        type: 'dlm.create',
        data: {
          manager,
          sidePool: { pool: SIDE_POOL, bodies, entries, baseAddress: endAddress(manager), ...planted },
        },
      };
    },
  ),
  'dlm.reset': call(none, MANAGER, () => ({ type: 'dlm.reset' })),
  'dlm.hw_fetch': call(none, HARDWARE, () => ({ type: 'hw.fetch' })),
  'dlm.frame_end': call(
    struct({ bottom_field: u8 }),
    HARDWARE,
    ({ bottom_field }) => ({ type: 'hw.frame_end', data: { bottomField: !!bottom_field } }),
    ({ events }) => ({ flags: dataOf(events, 'dlm.completed')?.flags ?? 0 }),
  ),
  'list.get': call(
    none,
    MANAGER,
    () => ({ type: 'list.get' }),
    ({ events }) => ({ list: dataOf(events, 'list.taken')?.list ?? null }),
  ),
  'list.put': call(struct({ list: u32 }), MANAGER, (data) => ({ type: 'list.put', data })),
  'list.write': call(
    struct({ list: u32, reg: u32, value: u32 }),
    MANAGER,
    ({ list, reg, value }) => ({ type: 'list.write', data: { list, writes: [[reg, value]] } }),
    ({ argument, view }) => ({ entries: listIn(view, argument.list)?.body0.entries ?? 0 }),
  ),
  'list.add_body': call(struct({ list: u32, body: u32 }), MANAGER, (ids) => ({
    type: 'list.add_body',
    data: { ...ids, pool: SIDE_POOL },
  })),
  'list.add_chain': call(struct({ list: u32, next: u32 }), MANAGER, (data) => ({
    type: 'list.add_chain',
    data,
  })),
  'list.pre_cmd': commandCall('pre'),
  'list.post_cmd': commandCall('post'),
  'list.commit': call(
    struct({ list: u32, flags: u32 }),
    MANAGER,
    (data) => ({ type: 'list.commit', data }),
    commitAnswer,
  ),
  'body.get': call(
    none,
    SIDE_POOL,
    () => ({ type: 'body.get' }),
    ({ events }) => ({ body: dataOf(events, 'body.taken')?.body ?? null }),
  ),
  'body.put': call(struct({ body: u32 }), SIDE_POOL, (data) => ({ type: 'body.put', data })),
  'body.write': call(
    struct({ body: u32, reg: u32, value: u32 }),
    SIDE_POOL,
    ({ body, reg, value }) => ({ type: 'body.write', data: { body, writes: [[reg, value]] } }),
    ({ argument, view }) => ({ entries: poolAt(view, SIDE_POOL).bodies[argument.body]?.entries ?? 0 }),
  ),
};

export const bareManagerDriver: Driver = {
  name: 'vsp1-dl',
  actors: () => [
    actorSpec(MANAGER, dlManager, newManager(0, LOG, null)),
    actorSpec(SIDE_POOL, bodyPool, newPool({ bodies: 0, entries: 0, baseAddress: 0 })),
    actorSpec(HARDWARE, vsp1Hardware, poweredOn(0, false)),
  ],
  calls,
};

export const bareManagerBoard: BoardDescription = {
  name: 'vsp1-dl',
  summary: "The VSP1's display-list manager on its own, stepped call by call",
  driver: 'vsp1-dl',
  media: null,
  entities: [],
  links: [],
};
