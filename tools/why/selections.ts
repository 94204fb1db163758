/** Crop and compose rectangles that are left over from another format. */
import { selectedSize, type Selection, type Size } from '../../drivers/generic/pad-settings.js';
import type { PadStream } from '../../drivers/generic/roles.js';
import type { Rect } from '../../uapi/ioctls/ioctl.js';
import { sinkOf, sourceOf, type Hop } from './hops.js';
import type { Path } from './path.js';
import { knowsFormat } from './subject.js';
import type { Trial } from './trial.js';

export interface StaleSelection {
  readonly pad: PadStream;
  readonly target: Selection;
  readonly rect: Rect;
  /** The picture that it should cover. */
  readonly size: Size;
  /** It cuts the picture already, rather than once the format is fixed. */
  readonly cutsNow: boolean;
}

export const sameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;

/** The rectangles that a dump shows on a pad. A modelled driver may keep others that user space cannot set. */
export function selectionsOf(trial: Trial, pad: PadStream): (readonly [Selection, Rect])[] {
  const config = trial.original(pad);
  const { shown } = trial.subject;
  const isSettable = (target: Selection): boolean =>
    shown.size > 0
      ? !!shown.get(pad.entity)?.streams[`${pad.pad}/${pad.stream}`]?.[target]
      : !!trial.view.subdevOps(pad.entity).setSelection;
  return (['crop', 'compose'] as const).flatMap((target) =>
    config?.[target].width && isSettable(target) ? [[target, config[target]] as const] : [],
  );
}

function sizeWanted(trial: Trial, hop: Hop): Size | undefined {
  const { entity } = hop.link.sink;
  if (trial.view.entity(entity).kind !== 'video') return trial.original(sinkOf(hop))?.format;
  return knowsFormat(trial.subject, entity) ? trial.view.queue(entity).format : undefined;
}

/** For each hop, the sizes at both ends of the first link from there on whose sizes differ. */
function nextClashes(trial: Trial, hops: readonly Hop[]): (readonly Size[])[] {
  let next: readonly Size[] = [];
  const backwards = hops.toReversed().map((hop) => {
    const [given, wanted] = [trial.original(sourceOf(hop))?.format, sizeWanted(trial, hop)];
    if (given && wanted && !sameSize(given, wanted)) next = [given, wanted];
    return next;
  });
  return backwards.reverse();
}

/** A rectangle is stale if the first link after it that fails wants the whole picture, and is given the cut one. */
export function staleSelections(trial: Trial, { hops }: Path): StaleSelection[] {
  const stale: StaleSelection[] = [];
  const clashes = nextClashes(trial, hops);
  for (const [index, hop] of hops.entries()) {
    const config = index > 0 && hop.input && trial.original(hop.input);
    if (!config || !hop.input) continue;
    const { format: size } = config;
    const [given, wanted] = clashes[index] ?? [];
    const output = trial.original(sourceOf(hop));
    const cut = output?.crop.width ? output.crop : selectedSize(config);
    const isCause = !!given && !!wanted && sameSize(given, cut) && sameSize(wanted, size);
    for (const pad of [hop.input, sourceOf(hop)])
      for (const [target, rect] of selectionsOf(trial, pad))
        if (!sameSize(rect, size) && (isCause || stale.some((earlier) => sameSize(earlier.rect, rect))))
          stale.push({ pad, target, rect, size, cutsNow: true });
  }
  return stale;
}
