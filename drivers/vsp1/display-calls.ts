/** The calls that the R-Car display driver makes on its VSP1, and those that step the hardware. */
import { hardwareAddress } from '../../events/address.js';
import type { LoggedEvent } from '../../events/envelope.js';
import { InputError } from '../../events/input-error.js';
import type { JsonObject } from '../../events/json.js';
import type { Vsp1Data } from '../../events/messages/vsp1.js';
import { readBytes } from '../../machines/body-pool/bus-memory.js';
import { commandOf, listOf, managerOf } from '../../machines/dl-manager/context.js';
import { driverCall, type DriverCall } from '../../machines/driver/driver.js';
import type { BoardView } from '../../machines/driver/view.js';
import type { Outgoing } from '../../machines/kit/port.js';
import { displayAddress } from '../../machines/vsp1-display/context.js';
import { engineAddress } from '../../machines/vsp1-engine/context.js';
import { hardwareOf } from '../../machines/vsp1-hardware/context.js';
import { fourcc } from '../../uapi/fourcc.js';
import { optional, s32, struct, u32, u8, type Field, type ValueOf } from '../../uapi/struct.js';
import { autoFieldBlocks, COMMAND_HEADER_BYTES, COMMANDS, wordsOf } from '../../uapi/vsp1-display-list.js';
import { wpfOf } from './hardware-calls.js';

const XBGR32 = fourcc('XR24');
const WRITEBACK_PITCH = 8192;
const [DEFAULT_MILLIHERTZ, SLOWEST_MILLIHERTZ, FASTEST_MILLIHERTZ] = [60_000, 1000, 1_000_000];
const CRC_SOURCE = { PLANE: 1, OUTPUT: 2 } as const;

export function displayState(view: BoardView, pipe: number): JsonObject {
  const { active, queued, pending, free, setup, commandPools } = managerOf(view, pipe);
  return {
    active,
    queued,
    pending,
    free_lists: free.length,
    ...(setup?.extended && { free_cmds: commandPools.AUTO_FLD.free.length }),
    updhdr: Number(hardwareOf(view, pipe).updatePending),
  };
}

type Extra = (
  result: { view: BoardView; out: unknown; events: readonly LoggedEvent[] },
  pipe: number,
) => JsonObject;

/** Every call answers with the state of its pipeline's manager, after whatever is its own. */
function call<In extends { pipe: number }>(
  argument: Field<In>,
  address: (pipe: number) => string,
  message: (given: In) => Outgoing['message'],
  extra?: Extra,
): DriverCall {
  return driverCall(argument, {
    ...(address !== displayAddress && { unanswered: true }),
    request: (given, view) => ({ target: address(wpfOf(view, given.pipe)), message: message(given) }),
    answer: (result) =>
      Object.assign(
        {},
        extra?.(result, result.argument.pipe),
        displayState(result.view, result.argument.pipe),
      ),
  });
}

const returned: Extra = ({ out }) => out as JsonObject;

/** The two fields' luma addresses, from the pending list or else the queued one. */
const fieldAddresses: Extra = ({ view }, pipe) => {
  const manager = managerOf(view, pipe);
  const list = manager.pending ?? manager.queued;
  const pre = list === null ? null : listOf(manager, list).pre;
  if (!pre) return {};
  const { flags, bytes } = commandOf(manager, pre);
  const blocks = autoFieldBlocks(
    flags,
    wordsOf(readBytes(bytes, COMMAND_HEADER_BYTES, COMMANDS.AUTO_FLD.dataBytes)),
  );
  return {
    autofld_flags: flags,
    autofld: Object.fromEntries(blocks.map(([rpf, block]) => [rpf, block.slice(0, 2)])),
  };
};

const callback: Extra = ({ events }) =>
  (events.find(({ type }) => type === 'du.complete')?.data as Vsp1Data['du.complete'] | undefined) ?? {};

const enableArgument = struct({ pipe: u32, width: u32, height: u32, interlaced: u8, millihertz: u32 });

function modeOf({
  width,
  height,
  interlaced,
  millihertz,
}: ValueOf<typeof enableArgument>): Vsp1Data['du.enable'] {
  const rate = millihertz || DEFAULT_MILLIHERTZ;
  if (rate < SLOWEST_MILLIHERTZ || rate > FASTEST_MILLIHERTZ)
    throw new InputError(
      `du.enable: millihertz must be from ${SLOWEST_MILLIHERTZ} to ${FASTEST_MILLIHERTZ}, not ${rate}`,
    );
  return { width, height, interlaced: !!interlaced, periodNs: Math.round(1e12 / rate) };
}

// prettier-ignore
const planeArgument = struct({
  pipe: u32, rpf: u32, addr: u32, addr_c0: u32, addr_c1: u32, pixelformat: u32, pitch: u32,
  width: u32, height: u32, src_left: s32, src_top: s32, left: s32, top: s32,
  zpos: optional(u32), alpha: optional(u8), premult: u8,
});

function planeOf(given: ValueOf<typeof planeArgument>): Vsp1Data['du.plane'] {
  const { rpf, addr, width, height, left, top, zpos = rpf, alpha = 255 } = given;
  if (!addr) return { rpf, plane: null };
  const source = { left: given.src_left, top: given.src_top, width, height };
  const pixelformat = given.pixelformat || XBGR32;
  const pitch = given.pitch || (4 * (source.left + width)) >>> 0;
  const addresses = [addr, given.addr_c0, given.addr_c1];
  return {
    rpf,
    plane: { pixelformat, pitch, addresses, source, left, top, zpos, alpha, premultiplied: !!given.premult },
  };
}

// prettier-ignore
const flushArgument = struct({
  pipe: u32, writeback_addr: u32, writeback_c0: u32, writeback_c1: u32, writeback_format: u32, writeback_pitch: u32,
  crc_source: u32, crc_index: u32,
});

function flushOf(given: ValueOf<typeof flushArgument>): Vsp1Data['du.flush'] {
  const writeback = {
    pixelformat: given.writeback_format || XBGR32,
    pitch: given.writeback_pitch || WRITEBACK_PITCH,
    addresses: [given.writeback_addr, given.writeback_c0, given.writeback_c1],
  };
  return {
    ...(given.writeback_addr > 0 && { writeback }),
    ...(given.crc_source === CRC_SOURCE.PLANE && { crc: given.crc_index }),
    ...(given.crc_source === CRC_SOURCE.OUTPUT && { crc: 'output' as const }),
  };
}

const stepArgument = struct({ pipe: u32, bottom_field: u8 });
const fieldOf = ({ bottom_field }: ValueOf<typeof stepArgument>): { bottomField: boolean } => ({
  bottomField: !!bottom_field,
});

export const DISPLAY_CALLS: Readonly<Record<string, DriverCall>> = {
  'du.enable': call(
    enableArgument,
    displayAddress,
    (given) => ({ type: 'du.enable', data: modeOf(given) }),
    returned,
  ),
  'du.disable': call(struct({ pipe: u32 }), displayAddress, () => ({ type: 'du.disable' }), returned),
  'du.plane': call(
    planeArgument,
    displayAddress,
    (given) => ({ type: 'du.plane', data: planeOf(given) }),
    returned,
  ),
  'du.flush': call(
    flushArgument,
    displayAddress,
    (given) => ({ type: 'du.flush', data: flushOf(given) }),
    fieldAddresses,
  ),
  'du.hw_fetch': call(stepArgument, hardwareAddress, (given) => ({
    type: 'hw.frame_start',
    data: fieldOf(given),
  })),
  'du.frame_end': call(
    stepArgument,
    engineAddress,
    (given) => ({ type: 'engine.interrupt', data: fieldOf(given) }),
    callback,
  ),
};
