import { InputError } from '../../events/input-error.js';
import { replayLog, type ReplayOptions, type ReplayResult } from '../replay.js';

const MISSING_DRIVER = /needs the driver "([^"]*\.[cm]?[jt]s)", which is not loaded$/;

/** Replays with the drivers that the user names, and no others: a log can come from anyone. */
export async function replayWithDrivers(
  file: string,
  driverFiles: readonly string[],
  options: Omit<ReplayOptions, 'drivers'>,
): Promise<ReplayResult> {
  const drivers = [];
  for (const driverFile of driverFiles)
    drivers.push(await (await import('./driver-file.js')).loadDriver(driverFile));
  try {
    return replayLog(file, { ...options, drivers });
  } catch (error) {
    const name = error instanceof InputError && MISSING_DRIVER.exec(error.problem)?.[1];
    if (!name) throw error;
    const advice = `A log never runs code by itself: if you trust that file, add --driver PATH/${name}`;
    throw new InputError(`${error.problem}. ${advice}`, error.place);
  }
}
