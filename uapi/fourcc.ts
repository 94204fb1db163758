const BIG_ENDIAN = 0x80000000;

/** The number of a pixel format such as "RG10", "Y16 " or "Y16 -BE". Short names are padded with spaces. */
export function fourcc(name: string): number {
  const bigEndian = name.length > 4 && name.endsWith('-BE');
  const letters = (bigEndian ? name.slice(0, -3) : name).padEnd(4);
  const value = [0, 1, 2, 3].reduce((sum, at) => sum + (letters.charCodeAt(at) & 0x7f) * 256 ** at, 0);
  return bigEndian ? value + BIG_ENDIAN : value;
}

export function fourccName(value: number): string {
  const letters = String.fromCharCode(...[0, 8, 16, 24].map((shift) => (value >>> shift) & 0x7f));
  return value >= BIG_ENDIAN ? `${letters}-BE` : letters;
}
