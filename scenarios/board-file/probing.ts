/** Works out, as drivers do from the device tree, which notifier waits for which device. */
import type {
  AsyncDevice,
  AsyncMatch,
  BoardDescription,
  LinkDescription,
} from '../../events/board-description.js';
import { must } from '../../events/json.js';
import { bridgeProbeSteps, COMPLETION, deviceNames } from '../../machines/driver-core/devices.js';
import { suggestion } from '../../events/nearest.js';
import { fullName, isNode, type Names } from './names.js';
import type { BoardFile, SubdevEntry } from './shape.js';
import type { Where } from './where.js';

interface Device {
  readonly entry: SubdevEntry;
  readonly where: Where;
}

function fwnodeOf({ name, i2c }: SubdevEntry): string {
  const node = encodeURIComponent(name.replaceAll(' ', '-'));
  return i2c ? `/i2c@${i2c.adapter}/${node}@${i2c.address.toString(16)}` : `/soc/${encodeURIComponent(name)}`;
}

function matchOf(entry: SubdevEntry): AsyncMatch {
  return entry.match === 'i2c' && entry.i2c ? { i2c: entry.i2c } : { fwnode: fwnodeOf(entry) };
}

export function probesByItself(entry: SubdevEntry): boolean {
  const isAccessory = entry.function === 'lens' || entry.function === 'flash';
  return entry.async ?? !!(isAccessory || entry.i2c || entry.needs || entry.lens || entry.flashes);
}

function asyncDevices(file: BoardFile, top: Where): Map<string, Device> {
  const devices = new Map<string, Device>();
  file.entities.forEach((entry, index) => {
    if (isNode(entry)) return;
    const where = top.in('entities', index);
    if (entry.function !== 'sensor') where.forbid(entry, ['lens', 'flashes'], 'is only for a sensor');
    if (!entry.i2c || entry.function === 'lens' || entry.function === 'flash')
      where.forbid(entry, ['match'], 'is for a chip with "i2c" that is no lens or flash');
    if (probesByItself(entry)) devices.set(fullName(entry), { entry, where });
    else where.forbid(entry, ['needs', 'lens', 'flashes', 'match'], 'does not go with "async: false"');
  });
  return devices;
}

/** Each device is awaited by the first one that it feeds, or else by the bridge, whose key is null. */
function notifierLists(
  devices: readonly string[],
  links: readonly LinkDescription[],
): Map<string | null, string[]> {
  const lists = new Map<string | null, string[]>();
  const unclaimed = new Set(devices);
  const claim = (owner: string | null, device: string): void => {
    if (!unclaimed.delete(device)) return;
    lists.set(owner, [...(lists.get(owner) ?? []), device]);
    for (const { source, sink } of links) if (sink.entity === device) claim(device, source.entity);
  };
  const feeding = new Set(
    links.filter(({ sink }) => unclaimed.has(sink.entity)).map(({ source }) => source.entity),
  );
  for (const device of [...devices.filter((name) => !feeding.has(name)), ...devices]) claim(null, device);
  return lists;
}

function probeOrder(board: BoardDescription, order: readonly string[], names: Names, where: Where): string[] {
  const known = deviceNames(board);
  const resolved = order.map((given, index) => {
    const name = known.includes(given) ? given : (names.find(given, where.in(index)) ?? given);
    if (known.includes(name)) return name;
    const hint = suggestion(name, known) || `; the devices are ${known.join(', ')}`;
    return where.in(index).fail(`"${name}" does not probe by itself${hint}`);
  });
  const twice = resolved.findIndex((name, index) => resolved.indexOf(name) < index);
  return twice < 0 ? resolved : where.in(twice).fail(`"${resolved[twice]}" is listed twice`);
}

export function withProbing(
  board: BoardDescription,
  file: BoardFile,
  names: Names,
  top: Where,
): BoardDescription {
  const devices = asyncDevices(file, top);
  if (devices.size === 0) {
    top.forbid(
      file,
      ['probe'],
      'orders entities with "i2c" or "async"; the others are registered as they are listed',
    );
    return board;
  }
  const accessories = new Set<string>();
  function accessory(given: string, role: 'lens' | 'flash', where: Where): string {
    const name = names.resolve(given, where);
    const found = devices.get(name)?.entry;
    if (found?.function !== role) return where.fail(`"${name}" is no ${role} that probes by itself`);
    if (accessories.has(name)) where.fail(`"${name}" already belongs to a sensor`);
    accessories.add(name);
    return fwnodeOf(found);
  }
  const own = new Map<string, AsyncDevice>();
  for (const [name, { entry, where }] of devices) {
    if (name === board.media?.driver)
      where.fail(`"${name}" is also the name of the bridge; set "driver" under "media"`);
    const needs = entry.needs?.map((given) => {
      const entity = names.find(given, where.in('needs'));
      return entity && !devices.has(entity)
        ? where.in('needs').fail(`"${entity}" does not probe by itself`)
        : (entity ?? given);
    });
    const lens = entry.lens && accessory(entry.lens, 'lens', where.in('lens'));
    const flashes = entry.flashes?.map((flash) => accessory(flash, 'flash', where.in('flashes')));
    own.set(name, { fwnode: fwnodeOf(entry), needs, lens, flashes });
  }
  const lists = notifierLists(
    [...devices.keys()].filter((name) => !accessories.has(name)),
    board.links,
  );
  const matches = (owner: string | null): AsyncMatch[] | undefined =>
    lists.get(owner)?.map((name) => matchOf(must(devices.get(name), name).entry));
  const entities = board.entities.map((entity) =>
    own.has(entity.name)
      ? { ...entity, async: { ...own.get(entity.name), waitsFor: matches(entity.name) } }
      : entity,
  );
  const probed = { ...board, entities, async: { waitsFor: matches(null) ?? [] } };
  const order = file.probe && probeOrder(probed, file.probe, names, top.in('probe'));
  if (file.media?.appears !== 'probe') return { ...probed, async: { ...probed.async, order } };
  return {
    ...probed,
    probe: [...bridgeProbeSteps(probed), ...COMPLETION],
    async: { ...probed.async, order, onBound: [{ create: 'links' }, { create: 'subdev-nodes' }] },
  };
}
