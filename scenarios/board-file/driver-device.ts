/** What a user's driver sees of its sub-device: names in place of numbers. */
import type { PadFormat, Subdevice } from '../../drivers/described/define-driver.js';
import type { Moment } from '../../drivers/described/hooks.js';
import type { DescribedControl } from '../../drivers/described/options.js';
import { subdevOptions } from '../../drivers/described/subdev.js';
import type { EntityDescription } from '../../events/board-description.js';
import { oppositeFormat, translateStreams } from '../../machines/subdev/routing.js';
import { findConfig } from '../../machines/subdev/state.js';
import { suggestion } from '../../events/nearest.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { optionName } from '../../uapi/controls.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';

export function controlNamed(entity: EntityDescription, name: string): DescribedControl {
  const { controls } = subdevOptions(entity);
  const control = controls.find(({ key }) => optionName(key) === optionName(name));
  if (control) return control;
  const keys = controls.map(({ key }) => key);
  throw new Error(`the board file gives it no control "${name}"${suggestion(name, keys)}`);
}

export const padFormat = ({ code, width, height }: BusFormat): PadFormat => ({
  code: busCodeName(code),
  width,
  height,
});

export function subdevice(entity: EntityDescription, { state, controls }: Moment): Subdevice {
  return {
    name: entity.name,
    options: structuredClone(subdevOptions(entity).custom ?? {}),
    format(pad, stream = 0) {
      const config = findConfig(state, pad, stream);
      if (!config) throw new Error(`it has no stream ${stream} on pad ${pad}`);
      return padFormat(config.format);
    },
    oppositeFormat(pad, stream = 0) {
      const format = oppositeFormat(state, pad, stream);
      return format && padFormat(format);
    },
    translateStreams: (fromPad, toPad, streams) => translateStreams(state, fromPad, toPad, streams),
    control(name) {
      const { id, defaultValue } = controlNamed(entity, name);
      return controls[id] ?? defaultValue;
    },
  };
}
