/** Turns what a driver's `controls` answers into changes of its controls. */
import * as z from 'zod';
import type { DriverDefinition } from '../../drivers/described/define-driver.js';
import type { ControlWish, Moment } from '../../drivers/described/hooks.js';
import type { DescribedControl } from '../../drivers/described/options.js';
import type { EntityDescription } from '../../events/board-description.js';
import { clamp } from '../../machines/kit/numbers.js';
import { hasFlag } from '../../machines/subdev/controls.js';
import { CTRL_FLAG } from '../../uapi/controls.js';
import { rangeFault } from './controls.js';
import { checked, controlsAnswer, type setting } from './driver-answers.js';
import { controlNamed, subdevice } from './driver-device.js';

const MOST_ROUNDS = 16;

/** What the driver leaves out is as in the board file, with the default kept inside the range. */
function wishOf(
  control: DescribedControl,
  { min, max, default: usual, value }: z.infer<typeof setting>,
): ControlWish {
  const { id, key, type, step, menu, integerMenu } = control;
  if (value !== undefined && !hasFlag(control, CTRL_FLAG.READ_ONLY))
    throw new Error(`${key} is not read-only, so its value is for user space to set`);
  const isMenu = menu ?? integerMenu;
  const widened = isMenu || value === undefined ? [] : [value];
  const minimum = min ?? Math.min(control.minimum, ...widened);
  const maximum = max ?? Math.max(control.maximum, ...widened);
  const range = {
    minimum,
    maximum,
    step,
    defaultValue: usual ?? clamp(control.defaultValue, minimum, maximum),
  };
  const fault = rangeFault(type, range, isMenu && isMenu.length - 1);
  if (fault) throw new Error(`${key}: ${fault}`);
  if (value !== undefined && value !== clamp(value, minimum, maximum))
    throw new Error(`${key}: its value (${value}) is outside ${minimum} to ${maximum}`);
  return { id, range, value };
}

/** New limits can move a value, on which other limits depend: the driver is asked until nothing moves. */
export function settledWishes(
  driver: DriverDefinition,
  entity: EntityDescription,
  moment: Moment,
): ControlWish[] {
  const controls = { ...moment.controls };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const device = subdevice(entity, { state: moment.state, controls: { ...controls } });
    const answer = Object.entries(checked(controlsAnswer, driver.controls?.(device)) ?? {});
    let moved = false;
    const wishes = answer.map(([name, wanted]) => {
      const wish = wishOf(controlNamed(entity, name), wanted);
      const { minimum, maximum, defaultValue } = wish.range;
      controls[wish.id] = wish.value ?? clamp(controls[wish.id] ?? defaultValue, minimum, maximum);
      moved ||= controls[wish.id] !== device.control(name);
      return wish;
    });
    if (!moved) return wishes;
  }
  throw new Error('its answers never settle: each one moves a control that the next depends on');
}
