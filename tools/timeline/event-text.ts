/** Small pieces of wording that the terminal and the page share. */

/** Control characters, line separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function shortened(text: string, characters: number): string {
  if (text.length <= characters) return text;
  return `${text.slice(0, Math.max(characters - 1, 0)).replace(/[\ud800-\udbff]$/, '')}…`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

export function hex(value: number, digits = 8): string {
  return `0x${value.toString(16).padStart(digits, '0')}`;
}

export function flagNames(flags: number, known: Readonly<Record<string, number>>): string {
  const names = Object.keys(known).filter((name) => flags & (known[name] ?? 0));
  const rest = Object.values(known).reduce((left, bit) => left & ~bit, flags) >>> 0;
  return [...names, ...(rest ? [hex(rest, 1)] : [])].join(' | ');
}

export function typeMatches(type: string, pattern: string): boolean {
  return pattern.endsWith('*') ? type.startsWith(pattern.slice(0, -1)) : type === pattern;
}
