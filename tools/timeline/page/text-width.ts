const MOST_REMEMBERED = 5000;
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
