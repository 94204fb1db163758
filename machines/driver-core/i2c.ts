import type { BoardDescription, I2cAddress } from '../../events/board-description.js';
import type { I2cScan } from '../../events/messages/probing.js';
import { refuse, type KernelError } from '../../uapi/errno.js';

/** The bus reserves the others. */
const [FIRST_ADDRESS, LAST_ADDRESS] = [0x08, 0x77];
const LONGEST_NAME = 51;

/** `1-0010`, as sysfs names the device. */
export function i2cText({ adapter, address }: I2cAddress): string {
  return `${adapter}-${address.toString(16).padStart(4, '0')}`;
}

/** v4l2_i2c_subdev_set_name(): `sensor 1-0010`. */
export function i2cName(driver: string, at: I2cAddress): string {
  return `${driver} ${i2cText(at)}`.slice(0, LONGEST_NAME);
}

export function sameI2c(a: I2cAddress | undefined, b: I2cAddress): boolean {
  return a?.adapter === b.adapter && a.address === b.address;
}

/** v4l2_i2c_new_subdev() with a list: the first chip that answers ends the scan, even if it is the wrong one. */
export function scannedChip(
  board: BoardDescription,
  { driver, adapter, addresses }: I2cScan,
  taken: readonly string[],
): string | KernelError {
  for (const address of addresses) {
    if (address < FIRST_ADDRESS || address > LAST_ADDRESS) continue;
    const chip = board.entities.find(({ i2c }) => sameI2c(i2c, { adapter, address }));
    // A device from the firmware holds its address whether or not a driver has it.
    if (!chip || chip.async || taken.includes(chip.name)) continue;
    return chip.name.split(' ')[0] === driver
      ? chip.name
      : refuse(
          'ENODEV',
          `"${chip.name}" answers first, at ${i2cText({ adapter, address })}, and it is no ${driver}`,
        );
  }
  const tried = addresses.map((address) => i2cText({ adapter, address })).join(', ');
  return refuse('ENODEV', `no free chip answers at any of: ${tried}`);
}
