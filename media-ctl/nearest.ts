import { distance } from 'fastest-levenshtein';

/** The known name that is most like a mistyped one, if any is near enough. */
export function nearest(name: string, known: readonly string[]): string | undefined {
  const typed = name.slice(0, 200).toLowerCase();
  let best: { candidate: string; cost: number } | undefined;
  for (const candidate of known) {
    // A name that was cut short, such as "imx219" for "imx219 1-0010", is as good as one slip.
    const cost =
      typed.length >= 3 && candidate.toLowerCase().includes(typed)
        ? 1
        : distance(typed, candidate.toLowerCase());
    if (!best || cost < best.cost) best = { candidate, cost };
  }
  return best && best.cost <= Math.max(2, typed.length / 3) ? best.candidate : undefined;
}

/** The end of an error message: `; did you mean "bridge"?`, or nothing. */
export function suggestion(name: string, known: readonly string[]): string {
  const candidate = nearest(name, known);
  return candidate === undefined ? '' : `; did you mean "${candidate}"?`;
}
