/** Stands between a user's driver and the model: names go out for numbers, and every answer is checked. */
import * as z from 'zod';
import type { DriverDefinition, Subdevice } from '../../drivers/described/define-driver.js';
import type { Hooks, Moment } from '../../drivers/described/hooks.js';
import { subdevOptions } from '../../drivers/described/subdev.js';
import type { EntityDescription } from '../../events/board-description.js';
import { isObject, own, type Json } from '../../events/json.js';
import { CORE_OPERATIONS, OPERATION_NAME } from '../../machines/subdev/operations.js';
import { checked, formatAnswer, operationAnswer, refusal } from './driver-answers.js';
import { settledWishes } from './driver-controls.js';
import { padFormat, subdevice } from './driver-device.js';
import { rate } from './fields.js';

export type Guard = <T>(what: string, work: () => T) => T;

const hook = z.custom((value) => typeof value === 'function', 'expected a function');
const definitionShape = z
  .strictObject({
    format: hook,
    controls: hook,
    frameRate: hook,
    validateLink: hook,
    start: hook,
    tryControl: hook,
    operations: z.record(z.string(), hook),
  })
  .partial();

export function checkedDefinition(exported: unknown): DriverDefinition {
  if (exported === undefined) throw new Error('the file needs "export default defineDriver({ … })"');
  for (const name of Object.keys(checked(definitionShape, exported, 'defineDriver').operations ?? {})) {
    if (!OPERATION_NAME.test(name)) throw new Error(`"${name}" is no operation such as core.s_power`);
    if (name === 'video.s_stream' || own(CORE_OPERATIONS, name))
      throw new Error(`${name} is built in, and follows the board file`);
  }
  return exported as DriverDefinition;
}

export function hooksOf(driver: DriverDefinition, entity: EntityDescription, guard: Guard): Hooks {
  const ask = <T>(name: string, moment: Moment, work: (device: Subdevice) => T): T =>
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
    tryControl: (moment, id, value) =>
      ask('tryControl', moment, (device) => {
        const name = subdevOptions(entity).controls.find((control) => control.id === id)?.key ?? '';
        return checked(refusal, driver.tryControl?.(device, { name, value }));
      }),
    operations: Object.fromEntries(
      Object.entries(driver.operations ?? {}).map(([name, run]) => [
        name,
        (moment: Moment, arg: Json) =>
          ask(name, moment, (device) => {
            const answer = run(device, structuredClone(arg));
            const isRefusal = isObject(answer) && 'errno' in answer;
            return (isRefusal ? checked(refusal, answer) : checked(operationAnswer, answer)) ?? {};
          }),
      ]),
    ),
    start: (moment) => ask('start', moment, (device) => checked(refusal, driver.start?.(device))),
  };
  return Object.fromEntries(Object.entries(all).filter(([name]) => driver[name as keyof Hooks]));
}
