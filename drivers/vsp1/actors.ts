/** The machines of a VSP1 beyond its entities, with their DMA memory laid out in the order of probing. */
import { dlmAddress, hardwareAddress, poolAddress } from '../../events/address.js';
import type { BoardDescription } from '../../events/board-description.js';
import type { ManagerSetup } from '../../events/messages/display-list.js';
import { nextAllocation } from '../../machines/body-pool/bus-memory.js';
import { newPool, poolBytes } from '../../machines/body-pool/context.js';
import { bodyPool } from '../../machines/body-pool/machine.js';
import { newManager } from '../../machines/dl-manager/context.js';
import { endAddress, spareBodyPool } from '../../machines/dl-manager/layout.js';
import { dlManager } from '../../machines/dl-manager/machine.js';
import { actorSpec, type ActorSpec } from '../../machines/driver/driver.js';
import { displayAddress, probedDisplay } from '../../machines/vsp1-display/context.js';
import { vsp1Display } from '../../machines/vsp1-display/machine.js';
import { engineAddress, idleEngine } from '../../machines/vsp1-engine/context.js';
import { vsp1Engine } from '../../machines/vsp1-engine/machine.js';
import { isTable, probedTablePool, tablePoolSetup } from '../../machines/vsp1-entities/tables.js';
import { deviceOf, type Unit } from '../../machines/vsp1-entities/unit.js';
import { poweredOn } from '../../machines/vsp1-hardware/context.js';
import { vsp1Hardware } from '../../machines/vsp1-hardware/machine.js';
import { m2mAddress, streamPool, unbuilt } from '../../machines/vsp1-pipeline/context.js';
import { vsp1Pipeline } from '../../machines/vsp1-pipeline/machine.js';
import { DMA_BASE } from './bare-manager.js';

const LISTS = 64;

function wpfActors(index: number, setup: ManagerSetup, units: readonly Unit[]): ActorSpec[] {
  const pipeline = setup.singleShot
    ? actorSpec(m2mAddress(index), vsp1Pipeline, unbuilt(index))
    : actorSpec(displayAddress(index), vsp1Display, probedDisplay(index, units));
  return [
    pipeline,
    actorSpec(dlmAddress(index), dlManager, newManager(index, pipeline.address, setup)),
    ...(setup.singleShot ? [actorSpec(streamPool(index), bodyPool, newPool(spareBodyPool(setup)))] : []),
    actorSpec(hardwareAddress(index), vsp1Hardware, poweredOn(index, setup.extended)),
    actorSpec(engineAddress(index), vsp1Engine, idleEngine(index, pipeline.address)),
  ];
}

export function vsp1Actors(board: BoardDescription): ActorSpec[] {
  const { variant, units } = deviceOf(board);
  const { displays, features } = variant;
  let baseAddress = DMA_BASE;
  return units.flatMap(({ type, index }) => {
    if (isTable(type)) {
      const pool = tablePoolSetup(type, baseAddress);
      baseAddress = nextAllocation(baseAddress, poolBytes(pool));
      return [actorSpec(poolAddress(type), bodyPool, probedTablePool(type, pool))];
    }
    // On a display device, nothing can reach a WPF that has no LIF.
    if (type !== 'wpf' || (displays && index >= displays)) return [];
    const setup = {
      lists: LISTS,
      singleShot: !displays,
      extended: features.includes('extended-lists'),
      baseAddress,
    };
    baseAddress = endAddress(setup);
    return wpfActors(index, setup, units);
  });
}
