export interface Place {
  readonly file?: string;
  readonly line?: number;
}

/**
 * Bad input or usage, as opposed to a kernel error (a value) or a bug (any other exception).
 * The command prints the message and exits with status 2.
 *
 * @example
 * new InputError('unknown step "lnk"', { file: 'a.yaml', line: 3 }).message; // 'a.yaml:3: unknown step "lnk"'
 */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly problem: string,
    readonly place: Place = {},
  ) {
    const where = [place.file, place.line].filter((part) => part !== undefined).join(':');
    super(where ? `${where}: ${problem}` : problem);
  }
}

function placed(error: unknown, place: Place): unknown {
  const isPlaceless = error instanceof InputError && error.place.file === undefined;
  return isPlaceless ? new InputError(error.problem, { ...place, ...error.place }) : error;
}

/** Runs `work`, and gives `place` to any input error that does not name a file yet. */
export function at<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw placed(error, place);
  }
}

export async function atAsync<T>(place: Place, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw placed(error, place);
  }
}
