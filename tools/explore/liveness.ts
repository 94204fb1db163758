/**
 * The first state, in the order found, of a loop in which a property never holds.
 * `successors` has two slots a state, -1 where unused.
 */
export function firstStateOnLoop(
  failing: readonly boolean[],
  successors: readonly number[],
): number | undefined {
  const next = (state: number): number[] =>
    successors.slice(2 * state, 2 * state + 2).filter((other) => failing[other]);
  // Peeling off states that nothing leads to leaves only loops and what follows from them.
  const arrivals = new Int32Array(failing.length);
  failing.forEach(
    (fails, state) => fails && next(state).forEach((other) => (arrivals[other] = (arrivals[other] ?? 0) + 1)),
  );
  const peeled = failing.flatMap((fails, state) => (fails && arrivals[state] === 0 ? state : []));
  for (let state; (state = peeled.pop()) !== undefined;)
    for (const other of next(state))
      if ((arrivals[other] = (arrivals[other] ?? 0) - 1) === 0) peeled.push(other);

  const leadsBack = (start: number): boolean => {
    const reached = new Set(next(start));
    for (const state of reached) next(state).forEach((other) => reached.add(other));
    return reached.has(start);
  };
  const first = arrivals.findIndex((count, state) => count > 0 && leadsBack(state));
  return first < 0 ? undefined : first;
}
