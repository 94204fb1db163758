import { checkLimit, LIMITS } from '../limits.js';

/** Shorter lines cannot nest deeply enough to trouble code that recurses over them. */
const HARMLESS_CHARACTERS = 1024;
const [QUOTE, COMMA, BACKSLASH] = [0x22, 0x2c, 0x5c];

function checkSize(text: string): void {
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) inString = !inString;
    else if (inString) index += Number(code === BACKSLASH);
    else if (code === 0x5b || code === 0x7b) {
      values++;
      checkLimit('levels of nesting', ++depth, LIMITS.jsonDepth);
    } else if (code === 0x5d || code === 0x7d) depth--;
    else if (code === COMMA) values++;
  }
  checkLimit('values in this line', values, LIMITS.jsonValues);
}

/** Gives nothing for a line that is not JSON. */
export function parseJsonLine(text: string): unknown {
  if (text.length > HARMLESS_CHARACTERS) checkSize(text);
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
