/** The messages by which entities join the bridge and leave it. None gets a reply. */
import { MEDIA, subdevAddress } from '../../events/address.js';
import type { ProbeStep } from '../../events/board-description.js';
import type { LifeStep } from '../../events/messages/probing.js';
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

export function messagesOfSteps(view: BoardView, steps: readonly ProbeStep[]): Outgoing[] {
  return steps.flatMap((step): Outgoing[] => {
    if ('register' in step)
      return view.entity(step.register).kind === 'subdev'
        ? [lifeStep(subdevAddress(step.register), 'subdev.probe'), ...registration(step.register)]
        : [entityJoins(step.register)];
    if (step.create === 'subdev-nodes')
      return [{ target: MEDIA, message: { type: 'media.create_nodes', data: {} } }];
    return [lifeStep(MEDIA, step.create === 'links' ? 'media.create_links' : 'media.register')];
  });
}
