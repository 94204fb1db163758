import type { Answer, Call } from '../../../actors/calls.js';
import { isObject } from '../../../events/json.js';
import { transcriptLine } from '../../../scenarios/transcript.js';

/** Zeros are kept only at the top: there, a value or an index of 0 is an answer, rather than a field left alone. */
export function expectedOut(call: Call, answer: Answer): object | undefined {
  const recorded = transcriptLine(call, answer).out;
  if (!isObject(recorded) || !isObject(answer.out)) return undefined;
  const { out } = answer;
  const zeros = ['value', 'index', 'num_routes', 'capabilities', 'count'].filter((field) => out[field] === 0);
  const expected = { ...recorded, ...Object.fromEntries(zeros.map((field) => [field, 0])) };
  return Object.keys(expected).length > 0 ? expected : undefined;
}
