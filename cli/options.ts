import { InvalidArgumentError } from 'commander';

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

/** For an output that cannot go to standard output, where "-" would quietly become a file's name. */
export function outputPath(text: string): string {
  if (text === '' || text === '-') throw new InvalidArgumentError('Give a path.');
  return text;
}

/** For an option that may be given several times. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}
