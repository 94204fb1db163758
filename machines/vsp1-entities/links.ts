/** The driver's own record of the links. It can drift from the media graph's, and the hardware is routed by it. */
import { MEDIA } from '../../events/address.js';
import type { LinkDescription } from '../../events/board-description.js';
import { without } from '../../events/json.js';
import { refuse } from '../../uapi/errno.js';
import type { Driver } from '../driver/driver.js';
import type { BoardView } from '../driver/view.js';
import type { MediaContext } from '../media-device/context.js';
import { isEnabled, linkText, padText } from '../media-device/graph.js';
import { deviceOf, isHistogram, unitOf, type Unit } from './unit.js';

export type LinkRecord = {
  /** Where each entity's output goes, histograms aside. */
  readonly sinks: Readonly<Record<string, { readonly entity: string; readonly pad: number }>>;
  /** The entity that feeds each sink pad. */
  readonly sources: Readonly<Record<string, string>>;
};

/** Probe links each RPF to the WPF of the same number. */
export function isDefaultLink(source: Unit, sink: Unit): boolean {
  return source.type === 'rpf' && sink.type === 'wpf' && source.index === sink.index;
}

function recordAtStart(view: BoardView): LinkRecord {
  const device = deviceOf(view.board);
  const links = view.board.links.filter(
    (link) =>
      isEnabled(link) &&
      [link.source, link.sink].every(({ entity }) => view.entity(entity).kind === 'subdev'),
  );
  const ends = ({ source, sink }: LinkDescription): [Unit, Unit] => [
    unitOf(device, source.entity),
    unitOf(device, sink.entity),
  ];
  return {
    sinks: Object.fromEntries(
      links.filter((link) => !isHistogram(ends(link)[1])).map(({ source, sink }) => [source.entity, sink]),
    ),
    // Probe records its links at their source only, so the WPF will take a second one.
    sources: Object.fromEntries(
      links
        .filter((link) => !isDefaultLink(...ends(link)))
        .map(({ source, sink }) => [padText(sink), source.entity]),
    ),
  };
}

export function linkRecord(view: BoardView): LinkRecord {
  return ((view.context(MEDIA) as MediaContext).kept as LinkRecord | null) ?? recordAtStart(view);
}

/** An output goes to one unit and any histograms, and an input comes from one unit. */
export const setupLink: NonNullable<Driver['setupLink']> = ({ view, link, enable }) => {
  const { source, sink } = link;
  const { sinks, sources } = linkRecord(view);
  // Dropping a link forgets the source's sink, even if the link led to a histogram and the real sink remains.
  const forgotten = without(sinks, source.entity);
  if (!enable) return { kept: { sinks: forgotten, sources: without(sources, padText(sink)) } };

  const toHistogram = isHistogram(unitOf(deviceOf(view.board), sink.entity));
  const [taken, feeder] = [sinks[source.entity], sources[padText(sink)]];
  const busy = `cannot enable ${linkText(link)}`;
  if (taken && !toHistogram)
    return { error: refuse('EBUSY', `${busy}: "${source.entity}" already feeds ${padText(taken)}`) };
  if (feeder)
    return {
      kept: { sinks: forgotten, sources },
      error: refuse('EBUSY', `${busy}: ${padText(sink)} is already fed by "${feeder}"`),
    };
  return {
    kept: {
      sinks: toHistogram ? sinks : { ...sinks, [source.entity]: sink },
      sources: { ...sources, [padText(sink)]: source.entity },
    },
  };
};
