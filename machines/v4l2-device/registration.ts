/** The messages by which entities join the bridge and leave it. None gets a reply. */
import { MEDIA, subdevAddress } from '../../events/address.js';
import type { BoardDescription, ProbeStep } from '../../events/board-description.js';
import type { LifeStep } from '../../events/messages/probing.js';
import { isError } from '../../uapi/errno.js';
import { scannedChip } from '../driver-core/i2c.js';
import type { BoardView } from '../driver/view.js';
import type { Outgoing } from '../kit/port.js';

export function lifeStep(target: string, type: LifeStep['type']): Outgoing {
  return { target, message: { type } };
}

const entityJoins = (entity: string): Outgoing => ({
  target: MEDIA,
  message: { type: 'media.register_entity', data: { entity } },
});

/** v4l2_device_register_subdev() */
export function registration(entity: string): Outgoing[] {
  return [entityJoins(entity), lifeStep(subdevAddress(entity), 'subdev.register')];
}

/** v4l2_device_unregister_subdev(). It stops no stream. */
export function unregistration(entity: string): Outgoing[] {
  return [
    lifeStep(subdevAddress(entity), 'subdev.unregister'),
    { target: MEDIA, message: { type: 'media.unregister_entity', data: { entity } } },
  ];
}

/** The steps with each scan replaced by the registration of the chip that it finds, if it finds one. */
export function withScansDone(
  board: BoardDescription,
  steps: readonly ProbeStep[],
): Exclude<ProbeStep, { scan: unknown }>[] {
  const taken: string[] = [];
  return steps.flatMap((step): Exclude<ProbeStep, { scan: unknown }>[] => {
    if ('create' in step) return [step];
    const chip = 'scan' in step ? scannedChip(board, step.scan, taken) : step.register;
    if (isError(chip)) return [];
    taken.push(chip);
    return [{ register: chip }];
  });
}

export function messagesOfSteps(view: BoardView, steps: readonly ProbeStep[]): Outgoing[] {
  return withScansDone(view.board, steps).flatMap((step): Outgoing[] => {
    if ('register' in step)
      return view.entity(step.register).kind === 'subdev'
        ? [lifeStep(subdevAddress(step.register), 'subdev.probe'), ...registration(step.register)]
        : [entityJoins(step.register)];
    if (step.create === 'subdev-nodes')
      return [{ target: MEDIA, message: { type: 'media.create_nodes', data: {} } }];
    return [lifeStep(MEDIA, step.create === 'links' ? 'media.create_links' : 'media.register')];
  });
}
