import type { BoardDescription } from '../../events/board-description.js';
import { InputError } from '../../events/input-error.js';
import { own } from '../../events/json.js';
import { VARIANTS, type Feature, type Variant } from '../../uapi/vsp1-variants.js';
import { range } from '../kit/numbers.js';

// prettier-ignore
export type UnitType =
  'brs' | 'bru' | 'clu' | 'hgo' | 'hgt' | 'hsi' | 'hst' | 'lif' | 'lut' | 'rpf' | 'sru' | 'uds' | 'uif' | 'wpf';

/** One processing block of a VSP1. */
export interface Unit {
  /** Such as "rpf.0" or "bru": its entity's name without the device's. */
  readonly name: string;
  readonly type: UnitType;
  readonly index: number;
  /** The last pad; all before it are sinks. */
  readonly sourcePad: number;
}

export interface Device {
  /** Such as "fe928000.vsp". */
  readonly name: string;
  readonly variant: Variant;
  /** In the order that the driver creates them. */
  readonly units: readonly Unit[];
}

export const isBlender = ({ type }: Unit): boolean => type === 'bru' || type === 'brs';
export const isHistogram = ({ type }: Unit): boolean => type === 'hgo' || type === 'hgt';

/** The UIFs are called uif.4 and uif.5, after the hardware's own numbering. */
const FIRST_UIF = 4;

export function deviceOfVariant(variant: Variant, name: string): Device {
  const single = (type: UnitType, sourcePad = 1): Unit[] => [{ name: type, type, index: 0, sourcePad }];
  const optional = (type: UnitType & Feature, sourcePad = 1): Unit[] =>
    variant.features.includes(type) ? single(type, sourcePad) : [];
  const several = (type: UnitType, count = 0, first = 0): Unit[] =>
    range(count).map((index) => ({ name: `${type}.${first + index}`, type, index, sourcePad: 1 }));
  const units = [
    optional('brs', 2),
    variant.bruInputs ? single('bru', variant.bruInputs) : [],
    optional('clu'),
    single('hsi'),
    single('hst'),
    optional('hgo'),
    optional('hgt'),
    several('lif', variant.displays),
    optional('lut'),
    several('rpf', variant.rpfs),
    optional('sru'),
    several('uds', variant.scalers),
    several('uif', variant.uifs, FIRST_UIF),
    several('wpf', variant.wpfs),
  ];
  return { name, variant, units: units.flat() };
}

const devices = new WeakMap<BoardDescription, Device>();

export function deviceOf(board: BoardDescription): Device {
  let device = devices.get(board);
  if (device) return device;
  const { variant: variantName, device: name } = board.options ?? {};
  const variant = typeof variantName === 'string' && own<Variant>(VARIANTS, variantName);
  if (!variant || typeof name !== 'string')
    throw new InputError(
      `board "${board.name}" uses the driver vsp1, so its options must name a device and a variant: one of ${Object.keys(VARIANTS).join(', ')}`,
    );
  devices.set(board, (device = deviceOfVariant(variant, name)));
  return device;
}

export function findUnit({ units }: Device, type: UnitType, index = 0): Unit | undefined {
  return units.find((unit) => unit.type === type && unit.index === index);
}

export const entityName = (device: Device, unit: Unit): string => `${device.name} ${unit.name}`;

const NODE_SUFFIX: Partial<Record<UnitType, string>> = {
  rpf: 'input',
  wpf: 'output',
  hgo: 'histo',
  hgt: 'histo',
};

export const hasNode = (unit: Unit): boolean => unit.type in NODE_SUFFIX;
export const nodeName = (device: Device, unit: Unit): string =>
  `${entityName(device, unit)} ${NODE_SUFFIX[unit.type]}`;

/** The unit behind a sub-device or a video node. */
export function unitOf(device: Device, entity: string): Unit {
  const [name] = entity.slice(device.name.length + 1).split(' ');
  const unit = device.units.find((candidate) => candidate.name === name);
  if (!unit) throw new InputError(`a ${device.variant.model} has no entity "${entity}"`);
  return unit;
}
