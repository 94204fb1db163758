/** Stands between a user's driver and the model: names go out for numbers, and every answer is checked. */
import * as z from 'zod';
import type { DriverDefinition, PadFormat, Subdevice } from '../../drivers/described/define-driver.js';
import type { ControlWish, Hooks, Moment } from '../../drivers/described/hooks.js';
import type { DescribedControl } from '../../drivers/described/options.js';
import { subdevOptions } from '../../drivers/described/subdev.js';
import type { EntityDescription } from '../../events/board-description.js';
import { clamp } from '../../machines/kit/numbers.js';
import { hasFlag } from '../../machines/subdev/controls.js';
import { findConfig } from '../../machines/subdev/state.js';
import { suggestion } from '../../events/nearest.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { CTRL_FLAG } from '../../uapi/controls.js';
import { ERRNOS, type Errno } from '../../uapi/errno.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import { rangeFault } from './controls.js';
import { busCode, mapping, rate } from './fields.js';

export type Guard = <T>(what: string, work: () => T) => T;

const MOST_ROUNDS = 16;

const hook = z.custom((value) => typeof value === 'function', 'expected a function');
const definitionShape = mapping({
  format: hook,
  controls: hook,
  frameRate: hook,
  validateLink: hook,
  start: hook,
}).partial();
const side = z.int().min(1).max(65535);
const formatAnswer = mapping({ code: busCode, width: side, height: side, pad: z.int(), stream: z.int() })
  .partial()
  .optional();
const setting = mapping({ min: z.int(), max: z.int(), default: z.int(), value: z.int() }).partial();
const controlsAnswer = z.record(z.string(), setting).optional();
const refusal = mapping({ errno: z.enum(Object.keys(ERRNOS) as Errno[]), reason: z.string() }).optional();

function checked<T>(schema: z.ZodType<T>, value: unknown, what = 'its answer'): T {
  if (value instanceof Promise) throw new Error('a driver answers at once, so its functions cannot be async');
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new Error(`${[what, ...(issue?.path ?? [])].join('.')}: ${issue?.message}`);
}

export function checkedDefinition(exported: unknown): DriverDefinition {
  if (exported === undefined) throw new Error('the file needs "export default defineDriver({ … })"');
  checked(definitionShape, exported, 'defineDriver');
  return exported as DriverDefinition;
}

function controlNamed(entity: EntityDescription, name: string): DescribedControl {
  const { controls } = subdevOptions(entity);
  const control = controls.find(({ key }) => key === name);
  if (control) return control;
  throw new Error(
    `the board file gives it no control "${name}"${suggestion(
      name,
      controls.map(({ key }) => key),
    )}`,
  );
}

const padFormat = ({ code, width, height }: BusFormat): PadFormat => ({
  code: busCodeName(code),
  width,
  height,
});

function subdevice(entity: EntityDescription, { state, controls }: Moment): Subdevice {
  return {
    name: entity.name,
    options: structuredClone(subdevOptions(entity).custom ?? {}),
    format(pad, stream = 0) {
      const config = findConfig(state, pad, stream);
      if (!config) throw new Error(`it has no stream ${stream} on pad ${pad}`);
      return padFormat(config.format);
    },
    control(name) {
      const { id, defaultValue } = controlNamed(entity, name);
      return controls[id] ?? defaultValue;
    },
  };
}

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
function settledWishes(driver: DriverDefinition, entity: EntityDescription, moment: Moment): ControlWish[] {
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

export function hooksOf(driver: DriverDefinition, entity: EntityDescription, guard: Guard): Hooks {
  const ask = <T>(name: keyof DriverDefinition, moment: Moment, work: (device: Subdevice) => T): T =>
    guard(`${name}() of "${entity.name}"`, () => work(subdevice(entity, moment)));
  const all: Required<Hooks> = {
    format: (moment, { pad, stream }, proposed) =>
      ask('format', moment, (device) => {
        const answer = checked(
          formatAnswer,
          driver.format?.(device, { pad, stream, ...padFormat(proposed) }),
        );
        const { code = proposed.code, width = proposed.width, height = proposed.height } = answer ?? {};
        return { ...proposed, code, width, height };
      }),
    controls: (moment) => ask('controls', moment, () => settledWishes(driver, entity, moment)),
    frameRate: (moment) => ask('frameRate', moment, (device) => checked(rate, driver.frameRate?.(device))),
    validateLink: (moment, end, incoming) =>
      ask('validateLink', moment, (device) =>
        checked(refusal, driver.validateLink?.(device, { ...end, ...padFormat(incoming) })),
      ),
    start: (moment) => ask('start', moment, (device) => checked(refusal, driver.start?.(device))),
  };
  return Object.fromEntries(Object.entries(all).filter(([name]) => driver[name as keyof Hooks]));
}
