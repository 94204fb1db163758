import { distance } from 'fastest-levenshtein';

/** An I2C device is named "DRIVER BUS-ADDRESS", and its bus number changes with kernel, overlay and port. */
const I2C_NAME = /^(.{1,60}) (\d{1,4})-([0-9a-f]{4})(.{0,60})$/;

function slips(typed: string, known: string): number {
  if (typed === known) return 0;
  // A name that was cut short, such as "imx219" for "imx219 1-0010", is as good as one slip.
  if (typed.length >= 3 && known.includes(typed)) return 1;
  return distance(typed, known);
}

/** The known names that are most like a mistyped one, if any are near enough. */
export function nearest(name: string, known: readonly string[]): string[] {
  const typed = name.slice(0, 200).toLowerCase();
  const costs = known.map((candidate) => slips(typed, candidate.toLowerCase()));
  const least = costs.reduce((a, b) => Math.min(a, b), Math.max(2, Math.floor(typed.length / 3)));
  return known.filter((_, index) => costs[index] === least);
}

function question(names: readonly string[]): string {
  const quoted = names.slice(0, 3).map((name) => `"${name}"`);
  const last = quoted.pop();
  return last ? `; did you mean ${[quoted.join(', '), last].filter(Boolean).join(' or ')}?` : '';
}

/** The end of an error message: `; did you mean "bridge"?`, or nothing. */
export function suggestion(name: string, known: readonly string[]): string {
  return question(nearest(name, known));
}

/** For an entity's name. The same chip on another bus beats any name that is merely spelt alike. */
export function entitySuggestion(name: string, known: readonly string[]): string {
  const [, chip, bus, address, part] = I2C_NAME.exec(name) ?? [];
  const sameChip = known.flatMap((candidate) => {
    const match = I2C_NAME.exec(candidate);
    return match && match[1] === chip && match[4] === part
      ? [{ candidate, bus: match[2], address: match[3] }]
      : [];
  });
  const moved = sameChip.filter((other) => other.address === address).map(({ candidate }) => candidate);
  if (moved.length > 0) return `${question(moved)} I2C bus numbers change between kernels and boards`;
  const onSameBus = sameChip.filter((other) => other.bus === bus);
  const namesakes = (onSameBus.length > 0 ? onSameBus : sameChip).map(({ candidate }) => candidate);
  return question(namesakes) || suggestion(name, known);
}
