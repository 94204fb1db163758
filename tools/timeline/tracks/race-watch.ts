import { actorName, USER } from '../../../events/address.js';
import type { LoggedEvent } from '../../../events/envelope.js';
import { fieldsOf, numberOf, numbersOf } from '../payload.js';
import type { Finding } from './finding.js';

/** One WPF's manager and hardware, as far as the log has told. */
export interface Display {
  pending?: number;
  queued?: number;
  active?: number;
  updhdr: boolean;
  bottomField: boolean;
  /** By list, the number of the event that last committed it. */
  readonly commits: Map<number | undefined, number>;
  /** The list that the hardware fetched last, and when it was committed. */
  shown?: { readonly list: number; readonly commit: number };
  /** Who makes the commit that is under way. */
  committer?: string;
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

/** With UPDHDR clear, a commit replaces the queued list, though the hardware has begun on it. */
function atCommit({ queued, active, updhdr, committer }: Display): Finding | undefined {
  // The display driver starts every display so: its first flush replaces the list that enabled it.
  if (queued === undefined || updhdr || (active === undefined && committer !== USER)) return undefined;
  return {
    severity: 'violation',
    text: `Freed on screen: this commit frees list ${queued}, which the hardware has fetched and still reads.`,
  };
}

function atFetch(display: Display): Finding | undefined {
  const { queued: list, shown, commits } = display;
  const commit = commits.get(list);
  if (list === undefined || commit === undefined) return undefined;
  display.shown = { list, commit };
  if (!shown || shown.commit <= commit) return undefined;
  return {
    severity: 'violation',
    text: `Out of order: list ${list} reaches the screen after list ${shown.list}, which was committed later.`,
  };
}

/** Judges frame ends, commits and fetches. It reads only the log, so it works on any version's. */
export class RaceWatch {
  readonly #displays = new Map<string, Display>();

  /** By the address of its manager or of its hardware. */
  display(address: string): Display {
    const wpf = actorName(address);
    let display = this.#displays.get(wpf);
    if (!display)
      this.#displays.set(wpf, (display = { updhdr: false, bottomField: false, commits: new Map() }));
    return display;
  }

  see({ seq, type, source, target, data, state }: LoggedEvent): Finding | undefined {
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
      case 'list.commit':
        this.display(target).committer = source;
        break;
      case 'list.committed':
        this.display(source).commits.set(numbersOf(fieldsOf(data).lists)[0], seq);
        return atCommit(this.display(source));
      case 'hw.fetched': {
        const display = this.display(source);
        const isNew = display.updhdr;
        display.updhdr = false;
        return isNew ? atFetch(display) : undefined;
      }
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
