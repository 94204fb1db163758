/** What the bridge driver does on request, as plans. */
import { MEDIA, subdevAddress } from '../../events/address.js';
import type { GroupCall } from '../../events/messages/framework.js';
import type { BridgeRequest } from '../../events/messages/probing.js';
import { isError, refuse } from '../../uapi/errno.js';
import { scannedChip } from '../driver-core/i2c.js';
import { callGroup } from '../driver/steps.js';
import type { BoardView } from '../driver/view.js';
import { told, type Plan } from '../kit/job.js';
import { findEntity } from '../media-device/lookup.js';
import { lifeStep, messagesOfSteps, registration, unregistration } from './registration.js';

/** A sub-device that comes back gets its links and its node again. */
function probing(view: BoardView, entity: string): Plan {
  return told(messagesOfSteps(view, [{ register: entity }, { create: 'links' }, { create: 'subdev-nodes' }]));
}

export function bridgePlan(view: BoardView, { type, data }: BridgeRequest | GroupCall): Plan {
  if (type === 'bridge.call') return callGroup(view, data);
  if (type === 'bridge.register_nodes')
    return told([{ target: MEDIA, message: { type: 'media.create_nodes', data } }]);
  if (type === 'bridge.scan_i2c') {
    const chip = scannedChip(
      view.board,
      data,
      view.graph().entities.map(({ name }) => name),
    );
    return isError(chip) ? [chip] : probing(view, chip);
  }
  const { entity } = data;
  const address = subdevAddress(entity);
  const hasDriver = view.state(address) !== 'absent';
  if (type === 'bridge.probe_subdev')
    return hasDriver ? [refuse('EBUSY', `"${entity}" has already probed`)] : probing(view, entity);
  if (type === 'bridge.unregister_subdev') return told(unregistration(entity));
  if (!hasDriver) return [refuse('ENODEV', `"${entity}" has not probed`)];
  if (type === 'bridge.remove_subdev')
    return told([...unregistration(entity), lifeStep(address, 'subdev.remove')]);
  return findEntity(view.graph(), entity)
    ? [refuse('EINVAL', `"${entity}" is already registered`)]
    : told([...registration(entity), lifeStep(MEDIA, 'media.create_links')]);
}
