import { actorName } from '../../../events/address.js';
import type { LoggedEvent } from '../../../events/envelope.js';
import { fieldsOf, numberOf } from '../payload.js';
import type { Finding } from './finding.js';

/** One WPF's manager and hardware, as far as the log has told. */
export interface Display {
  pending?: number;
  queued?: number;
  active?: number;
  updhdr: boolean;
  bottomField: boolean;
}

function atFrameEnd({ queued, active, updhdr, bottomField }: Display, moved: boolean): Finding | undefined {
  if (queued === undefined) return undefined;
  const old = active === undefined ? undefined : `list ${active}`;
  if (updhdr && moved)
    return {
      severity: 'violation',
      text: `Race lost: UPDHDR is still set, yet the driver ${old ? `frees ${old}, which the hardware still reads` : `takes list ${queued} for active before the hardware has fetched it`}.`,
    };
  // Before any list is active, a commit cannot but wait: that is how every display starts.
  if (updhdr && !old) return { severity: 'note', text: `Starting: list ${queued} is not fetched yet.` };
  if (updhdr && !bottomField)
    return {
      severity: 'race',
      text: `Race: UPDHDR is still set at frame end. List ${queued} is not fetched yet, so ${old} stays active for another frame.`,
    };
  if (!bottomField) return undefined;
  return moved
    ? { severity: 'violation', text: `Wrong field: list ${queued} is taken for active after a bottom field.` }
    : { severity: 'note', text: `Bottom field: list ${queued} stays queued until a top field ends.` };
}

/** Finds frame ends that meet an update in flight. It reads only the log, so it works on any version's. */
export class RaceWatch {
  readonly #displays = new Map<string, Display>();

  /** By the address of its manager or of its hardware. */
  display(address: string): Display {
    const wpf = actorName(address);
    let display = this.#displays.get(wpf);
    if (!display) this.#displays.set(wpf, (display = { updhdr: false, bottomField: false }));
    return display;
  }

  see({ type, source, target, data, state }: LoggedEvent): Finding | undefined {
    switch (type) {
      case 'dlm.slots': {
        const { pending, queued, active } = fieldsOf(data);
        const slots = { pending: numberOf(pending), queued: numberOf(queued), active: numberOf(active) };
        Object.assign(this.display(source), slots);
        break;
      }
      case 'hw.write_header':
      case 'hw.power_on':
      case 'hw.reset':
        this.display(target).updhdr = type === 'hw.write_header';
        break;
      case 'hw.fetched':
        this.display(source).updhdr = false;
        break;
      case 'hw.frame_end':
        this.display(target).bottomField = !!fieldsOf(data).bottomField;
        break;
      case 'dlm.frame_end':
        // The manager's states are its slots, so it changes state exactly when the lists move on.
        return atFrameEnd(this.display(target), state !== undefined);
    }
    return undefined;
  }
}
