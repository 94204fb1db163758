import { USER } from '../../../events/address.js';
import type { LoggedEvent } from '../../../events/envelope.js';
import { fieldsOf } from '../payload.js';
import { reasonText, summaryText } from '../summary.js';
import type { Finding } from './finding.js';
import { RaceWatch } from './race-watch.js';

/** By errno, the calls for which it is only an answer: a list ends, a feature is absent, or nothing is ready yet. */
const ROUTINE = new Map<unknown, RegExp>([
  ['EINVAL', /_ENUM|_QUERY(CTRL|_EXT_CTRL|MENU)$/],
  ['ENOTTY', /_(ENUM|QUERY|G_|TRY_|SUBSCRIBE_)|^ioctl$/],
  ['EAGAIN', /_DQBUF$/],
  ['ENOENT', /_DQEVENT$/],
]);

/** Decides which events stand out. It must see all of a log's events, in order. */
export class Finder {
  readonly races = new RaceWatch();
  #call = '';

  see(event: LoggedEvent): Finding | undefined {
    if (event.source === USER) this.#call = event.type;
    return this.races.see(event) ?? this.#reported(event);
  }

  #reported({ type, target, data }: LoggedEvent): Finding | undefined {
    if (type === 'violation' || type === 'warning') return { severity: type, text: summaryText(type, data) };
    if (type === 'engine.interrupt_lost')
      return { severity: 'warning', text: 'A frame-end interrupt is lost.' };
    const { errno } = fieldsOf(data);
    if (errno === undefined || (target === USER && ROUTINE.get(errno)?.test(this.#call))) return undefined;
    const text = reasonText(data);
    return text === undefined ? undefined : { severity: 'error', text };
  }
}
