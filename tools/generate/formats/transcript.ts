import type { Call } from '../../../actors/calls.js';
import { TRANSCRIPT_VERSION, transcriptLine } from '../../../scenarios/transcript.js';
import { isIoctl } from '../../../uapi/ioctls/index.js';
import { sparse } from '../sparse.js';
import { fileEach, type Render } from './format.js';

/** Without the zeros that steps pass along. */
export function sparseCall({ call, fh, in: given }: Call): Call {
  const argument = given && isIoctl(call) ? sparse(given) : given;
  return { call, fh, in: argument && Object.keys(argument).length > 0 ? argument : undefined };
}

export const renderTranscripts: Render = (tests, { reference }) =>
  fileEach(tests, '.jsonl', ({ name, moves }) => {
    const exchanges = moves.flatMap(({ acts }) => acts.flatMap((act) => act.exchanges));
    return [
      { transcript: TRANSCRIPT_VERSION, board: reference, title: name },
      ...exchanges.flatMap((each) =>
        'call' in each ? transcriptLine(sparseCall(each.call), each.answer) : [],
      ),
    ].map((line) => JSON.stringify(line));
  });
