/** One argument of a POSIX shell command, quoted unless it is plainly harmless. */
export function shellWord(word: string | number): string {
  const text = String(word);
  return /^[\w/=,.:-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
