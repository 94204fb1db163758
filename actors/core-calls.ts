import { subdevAddress } from '../events/address.js';
import { InputError } from '../events/input-error.js';
import { entitySuggestion } from '../events/nearest.js';
import { driverCall, type DriverCall } from '../machines/driver/driver.js';
import type { BoardView } from '../machines/driver/view.js';
import { mask64, struct, text, u32 } from '../uapi/struct.js';
import { streamsOfMask } from '../uapi/subdev.js';

export function subdevTarget(view: BoardView, entity: string): string {
  const names = view.board.entities.flatMap(({ name, kind }) => (kind === 'subdev' ? name : []));
  if (!names.includes(entity))
    throw new InputError(
      `board "${view.board.name}" has no sub-device "${entity}"${entitySuggestion(entity, names)}`,
    );
  return subdevAddress(entity);
}

function switchCall(type: 'subdev.enable_streams' | 'subdev.disable_streams'): DriverCall {
  return driverCall(struct({ entity: text(64), pad: u32, streams: mask64 }), {
    request: ({ entity, pad, streams }, view) => ({
      target: subdevTarget(view, entity),
      message: { type, data: { pad, streams: streamsOfMask(streams) } },
    }),
  });
}

/** The kernel-side calls that every board takes. */
export const CORE_CALLS: Readonly<Record<string, DriverCall>> = {
  'subdev.enable_streams': switchCall('subdev.enable_streams'),
  'subdev.disable_streams': switchCall('subdev.disable_streams'),
  'subdev.fail_next_start': driverCall(struct({ entity: text(64) }), {
    request: ({ entity }, view) => ({
      target: subdevTarget(view, entity),
      message: { type: 'subdev.fail_next_start', data: { errno: 'EIO' } },
    }),
  }),
};
