/** A core's 32-bit registers by name. One that was never written reads as 0. */
export type Registers = Readonly<Record<string, number>>;

export const CONTROL = { SW_ENABLE: 1, REG_UPDATE: 2 } as const;

export function clearAndSet(registers: Registers, name: string, clear: number, set: number): Registers {
  return { ...registers, [name]: (((registers[name] ?? 0) & ~clear) | set) >>> 0 };
}

export function clearOrSet(registers: Registers, name: string, mask: number, on: boolean): Registers {
  return clearAndSet(registers, name, mask, on ? mask : 0);
}
