import type { BoardView } from '../../../machines/driver/view.js';
import type { Test } from '../suite.js';

export interface GeneratedFile {
  readonly name: string;
  readonly text: string;
}

export interface Subject {
  /** A fresh board. */
  readonly view: BoardView;
  /** How a file in the output folder names the board: a built-in name, or a path from there, which starts with a dot. */
  readonly reference: string;
  /** False for a dump, whose drivers are only guessed at. */
  readonly driversKnown: boolean;
}

export type Render = (tests: readonly Test[], subject: Subject) => GeneratedFile[];

/** Stands in a comment at the top of a file, and lets a later run replace it. */
export const MARK = 'Written by v4l2sim generate.';

const MAX_NAME_LENGTH = 100;

export function slug(text: string): string {
  const words = text
    .toLowerCase()
    .replace(/'/g, '')
    .match(/[a-z0-9]+/g) ?? ['test'];
  const whole = words.join('-');
  // The end of a name says what happens, so a long one loses its middle.
  return whole.length <= MAX_NAME_LENGTH ? whole : `${whole.slice(0, 45)}--${whole.slice(-50)}`;
}

/** One file for each test, named after it. */
export function fileEach(
  tests: readonly Test[],
  extension: string,
  text: (test: Test) => string[],
): GeneratedFile[] {
  const used = new Set<string>();
  return tests.map((test) => {
    let stem = slug(test.name);
    for (let use = 2; used.has(stem); use++) stem = `${slug(test.name)}-${use}`;
    used.add(stem);
    return { name: `${stem}${extension}`, text: `${text(test).join('\n')}\n` };
  });
}

/** For comments and titles, which a name with a line break in it must not be able to leave. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
}
