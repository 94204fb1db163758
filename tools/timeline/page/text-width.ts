import { shortened } from '../event-text.js';

const MOST_REMEMBERED = 5000;
const FEWEST_CHARACTERS = 4;
const family = getComputedStyle(document.body).fontFamily;
const gauge = document.createElement('canvas').getContext('2d');
const widths = new Map<string, number>();

/** The font of the lanes and of the sequence's labels. */
export const fontOf = (bold: boolean): string => `${bold ? 600 : 400} 11.5px ${family}`;

export function textWidth(text: string, bold = false): number {
  const key = `${Number(bold)}${text}`;
  let width = widths.get(key);
  if (width !== undefined || !gauge) return width ?? 0;
  if (widths.size >= MOST_REMEMBERED) widths.clear();
  gauge.font = fontOf(bold);
  widths.set(key, (width = gauge.measureText(text).width));
  return width;
}

/** As much of a text as fits in `room` pixels. `cut` shortens it to a number of characters. */
export function fitted(text: string, room: number, bold = false, cut = shortened): string {
  const width = textWidth(text, bold);
  if (width <= room) return text;
  for (
    let characters = Math.floor((text.length * room) / width);
    characters >= FEWEST_CHARACTERS;
    characters--
  )
    if (textWidth(cut(text, characters), bold) <= room) return cut(text, characters);
  return '';
}
