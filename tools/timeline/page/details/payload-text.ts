const LINE_CHARACTERS = 50;

/** JSON in which whatever fits a line stays on one. */
export function payloadText(value: unknown, indent = ''): string {
  const flat = JSON.stringify(value);
  if (typeof value !== 'object' || value === null || indent.length + flat.length <= LINE_CHARACTERS)
    return flat;
  if (Array.isArray(value) && value.every((item) => typeof item === 'number')) return `[${value.join(', ')}]`;
  const inner = `${indent}  `;
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const members = Object.entries(value).map(
    ([key, member]) =>
      `${inner}${Array.isArray(value) ? '' : `${JSON.stringify(key)}: `}${payloadText(member, inner)}`,
  );
  return `${open}\n${members.join(',\n')}\n${indent}${close}`;
}
