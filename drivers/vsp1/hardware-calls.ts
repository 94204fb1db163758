/** Calls that look into a WPF's hardware, or make it misbehave. */
import { hardwareAddress, LOG } from '../../events/address.js';
import { InputError } from '../../events/input-error.js';
import type { Vsp1Data } from '../../events/messages/vsp1.js';
import { driverCall, type DriverCall } from '../../machines/driver/driver.js';
import type { BoardView } from '../../machines/driver/view.js';
import { engineAddress } from '../../machines/vsp1-engine/context.js';
import { hardwareOf } from '../../machines/vsp1-hardware/context.js';
import { registerEntries } from '../../machines/vsp1-hardware/registers.js';
import { struct, u32, type Field } from '../../uapi/struct.js';
import { registerName } from '../../uapi/vsp1-registers.js';

export function wpfOf(view: BoardView, wpf: number): number {
  const addresses = view.addresses('vsp1-hardware');
  if (addresses.includes(hardwareAddress(wpf))) return wpf;
  throw new InputError(
    `board "${view.board.name}" has no pipeline ${wpf}; it has ${addresses.length}, numbered from 0`,
  );
}

function faultCall<In extends { wpf: number }>(
  argument: Field<In>,
  fault: (given: In) => Vsp1Data['engine.fault'],
): DriverCall {
  return driverCall(argument, {
    unanswered: true,
    request: (given, view) => ({
      target: engineAddress(wpfOf(view, given.wpf)),
      message: { type: 'engine.fault', data: fault(given) },
    }),
  });
}

/** What the lists that this WPF fetched have written, by register name. */
export const registersCall = driverCall(struct({ wpf: u32 }), {
  unanswered: true,
  request: ({ wpf }, view) => ({
    target: LOG,
    message: { type: 'op', data: { op: `wpf.${wpfOf(view, wpf)}.read_registers()` } },
  }),
  answer: ({ argument, view }) =>
    Object.fromEntries(
      registerEntries(hardwareOf(view, argument.wpf).registers).map(([offset, value]) => [
        registerName(offset),
        value,
      ]),
    ),
});

export const HARDWARE_CALLS: Readonly<Record<string, DriverCall>> = {
  'hw.registers': registersCall,
  'hw.drop_interrupt': faultCall(struct({ wpf: u32, count: u32 }), ({ count }) => ({ drop: count || 1 })),
  'hw.delay_interrupt': faultCall(struct({ wpf: u32, delay_ns: u32 }), ({ delay_ns }) => ({
    delayNs: delay_ns,
  })),
  'hw.underrun': faultCall(struct({ wpf: u32 }), () => ({ underrun: true })),
};
