import type { DescribedControl } from '../../drivers/described/options.js';
import { STANDARD_CONTROLS, type ControlKind } from '../../drivers/standard-controls.js';
import { own } from '../../events/json.js';
import type { ControlRange } from '../../events/messages/framework.js';
import { suggestion } from '../../events/nearest.js';
import { CTRL_FLAG, CTRL_TYPE, optionName } from '../../uapi/controls.js';
import type { ControlEntry } from './shape.js';
import type { Where } from './where.js';

function kindOf({ name, id, type, items }: ControlEntry, where: Where): ControlKind {
  if (id !== undefined) {
    const usual = !items ? 'integer' : typeof items[0] === 'number' ? 'integer-menu' : 'menu';
    const key = (type ?? usual).toUpperCase().replace('-', '_') as keyof typeof CTRL_TYPE;
    return { id, name, type: CTRL_TYPE[key] };
  }
  const hint =
    suggestion(name.replace(/^V4L2_CID_/i, ''), Object.keys(STANDARD_CONTROLS)) ||
    '; give any other control its "id"';
  const standard =
    own(STANDARD_CONTROLS, optionName(name)) ?? where.fail(`unknown standard control "${name}"${hint}`);
  return type ? where.in('type').fail(`the kernel decides the type of ${name}`) : standard;
}

function itemsOf(
  kind: ControlKind,
  { name, items }: ControlEntry,
  where: Where,
): Pick<DescribedControl, 'menu' | 'integerMenu'> {
  const names = items?.filter((item) => typeof item === 'string') ?? kind.menu ?? [];
  const numbers = items?.filter((item) => typeof item === 'number') ?? [];
  if (kind.type === CTRL_TYPE.MENU)
    return names.length > 0 && numbers.length === 0
      ? { menu: names }
      : where.fail(`${name} needs "items": a list of names`);
  if (kind.type === CTRL_TYPE.INTEGER_MENU)
    return numbers.length > 0 && names.length === 0
      ? { integerMenu: numbers }
      : where.fail(`${name} needs "items": a list of numbers`);
  return items ? where.in('items').fail(`${name} is no menu`) : {};
}

/** Why the control core would turn the range down, if it would. */
export function rangeFault(
  type: number,
  { minimum, maximum, defaultValue }: ControlRange,
  highest?: number,
): string | undefined {
  const [low, high] =
    type === CTRL_TYPE.INTEGER64
      ? [-Infinity, Infinity]
      : type === CTRL_TYPE.INTEGER
        ? [-(2 ** 31), 2 ** 31 - 1]
        : [0, highest ?? 2 ** 31 - 1];
  if (minimum < low || maximum > high) return `its range must lie within ${low} to ${high}`;
  if (minimum > maximum) return `its min (${minimum}) is above its max (${maximum})`;
  const fits =
    type === CTRL_TYPE.BITMASK
      ? !(defaultValue & ~maximum)
      : defaultValue >= minimum && defaultValue <= maximum;
  return fits ? undefined : `its default (${defaultValue}) is outside ${minimum} to ${maximum}`;
}

function controlOf(entry: ControlEntry, where: Where): DescribedControl {
  const kind = kindOf(entry, where);
  const items = itemsOf(kind, entry, where);
  const count =
    kind.type === CTRL_TYPE.BUTTON
      ? 1
      : kind.type === CTRL_TYPE.BOOLEAN
        ? 2
        : (items.menu ?? items.integerMenu)?.length;
  const highest = count && count - 1;
  const flags = (kind.flags ?? 0) | (entry['read-only'] ? CTRL_FLAG.READ_ONLY : 0);
  // A read-only number needs only its value.
  const constant =
    flags & CTRL_FLAG.READ_ONLY && !count && kind.type !== CTRL_TYPE.BITMASK ? entry.default : undefined;
  const maximum = entry.max ?? highest ?? constant ?? where.fail(`${entry.name} needs a "max"`);
  const minimum = entry.min ?? (entry.max === undefined ? constant : undefined) ?? 0;
  const stepless = kind.type === CTRL_TYPE.BITMASK || kind.type === CTRL_TYPE.BUTTON;
  const range = {
    minimum,
    maximum,
    step: stepless ? 0 : (entry.step ?? 1),
    defaultValue: entry.default ?? minimum,
  };
  const fault = rangeFault(kind.type, range, highest);
  if (fault) where.fail(`${entry.name}: ${fault}`);
  return {
    ...kind,
    ...items,
    ...range,
    flags,
    key: optionName(entry.name),
    grabbedWhileStreaming: !!entry.grabbed,
  };
}

export function controlsOf(entries: readonly ControlEntry[], where: Where): DescribedControl[] {
  const controls = entries.map((entry, index) => controlOf(entry, where.in(index)));
  controls.forEach(({ id, key }, index) => {
    if (controls.findIndex((other) => other.id === id || other.key === key) < index)
      where.in(index).fail(`${key} has the name or the id of an earlier control`);
  });
  return controls;
}
