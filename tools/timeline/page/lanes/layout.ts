import { actorName, hardwareAddress, USER } from '../../../../events/address.js';
import { SLOTS, type TrackName } from '../../tracks/track.js';
import type { Focus } from '../focus.js';
import type { Run } from '../run.js';
import type { Track } from '../track.js';

export interface Lane {
  readonly label: string;
  readonly actor: string;
  readonly name: TrackName;
  readonly track: Track | undefined;
  /** The events that are ticked on it. */
  readonly events: Int32Array;
  readonly top: number;
  readonly height: number;
}

/** A display's lanes, or the actors'. Its head has room for what its findings say. */
export interface Group {
  readonly title: string;
  readonly isDisplay: boolean;
  readonly lanes: readonly Lane[];
  readonly findings: Int32Array;
  readonly top: number;
  readonly lanesTop: number;
  readonly bottom: number;
}

type LaneSpec = Pick<Lane, 'label' | 'actor' | 'name'>;

const DISPLAY_LANES: readonly TrackName[] = [
  'frame end',
  'commit',
  ...SLOTS,
  'UPDHDR',
  'fetched',
  'free lists',
  'free commands',
];
/** The events whose findings are drawn among their display's lanes. */
const DISPLAY_EVENTS = new Set(['dlm.frame_end', 'list.committed', 'hw.fetched']);
const NONE = new Int32Array();

/** The shown events of each actor. An input is also the user's. */
function eventsByActor({ run, shown }: Focus): Map<string, Int32Array> {
  const lists = new Map<string, number[]>();
  const add = (actor: string, position: number): unknown =>
    lists.get(actor)?.push(position) ?? lists.set(actor, [position]);
  const user = run.facts.names.indexOf(USER);
  for (const position of shown) {
    const subject = run.subject(position);
    add(subject, position);
    if (subject !== USER && run.columns.source[position] === user) add(USER, position);
  }
  return new Map([...lists].map(([actor, positions]) => [actor, new Int32Array(positions)]));
}

function displaySpecs(run: Run, actor: string): LaneSpec[] {
  return DISPLAY_LANES.filter((name) => run.track(actor, name)).map((name) => ({
    label: name === 'fetched' ? 'hardware reads' : name,
    actor,
    name,
  }));
}

export function layOut(focus: Focus): Group[] {
  const { run, hiddenActors } = focus;
  const events = eventsByActor(focus);
  const groups: Group[] = [];
  const add = (title: string, isDisplay: boolean, specs: LaneSpec[], findings: Int32Array): void => {
    const top = groups.at(-1)?.bottom ?? 0;
    const lanesTop = top + (findings.length ? 48 : 22);
    let bottom = lanesTop;
    const lanes = specs.map((spec) => {
      const height = isDisplay && !spec.name.startsWith('free') ? 26 : 22;
      const ticked = spec.name === 'state' ? events.get(spec.actor) : undefined;
      return {
        ...spec,
        track: run.track(spec.actor, spec.name),
        events: ticked ?? NONE,
        top: (bottom += height) - height,
        height,
      };
    });
    groups.push({ title, isDisplay, lanes, findings, top, lanesTop, bottom: bottom + 6 });
  };
  const actors = [USER, ...run.facts.actors.map(({ address }) => address)].filter(
    (actor) => !hiddenActors.has(actor),
  );
  const displays = actors.filter((actor) => run.track(actor, 'commit'));
  const findings = run.findings.filter((position) => focus.isShown(position));
  const isOfDisplay = (position: number): boolean => DISPLAY_EVENTS.has(run.name(run.columns.type[position]));
  for (const actor of displays) {
    const own = findings.filter(
      (position) => isOfDisplay(position) && actorName(run.subject(position)) === actorName(actor),
    );
    add(`Display lists, WPF ${actorName(actor)}`, true, displaySpecs(run, actor), own);
  }
  // Actors that the run never touches go last, so that they do not push the others out of sight.
  const isNear = (actor: string): boolean =>
    displays.some((dlm) => actor === dlm || actor === hardwareAddress(Number(actorName(dlm))));
  const rank = (actor: string): number => (actor === USER || isNear(actor) ? 0 : events.has(actor) ? 1 : 2);
  const specs = actors
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap((actor): LaneSpec[] => [
      { label: actor, actor, name: 'state' },
      ...((run.track(actor, 'free bodies')?.length ?? 0) > 1
        ? [{ label: 'free bodies', actor, name: 'free bodies' as const }]
        : []),
    ]);
  add(
    'Actors',
    false,
    specs,
    findings.filter((position) => !isOfDisplay(position)),
  );
  return groups;
}
