import { actorName, MEDIA, subdevAddress, videoAddress } from '../../../events/address.js';
import type { LinkDescription } from '../../../events/board-description.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { isDataLink, isEnabled, linkText } from '../../../machines/media-device/graph.js';
import { shortened } from '../event-text.js';
import { fieldsOf } from '../payload.js';
import { drawingOf } from './drawing.js';
import { entityLines, linkLook } from './graph-looks.js';
import type { PageFacts } from './page-data.js';
import type { Store } from './store.js';

/** The parts of contexts that the graph shows. Contexts are immutable, so a change is a new reference. */
const SHOWN = ['graph', 'active', 'enabled', 'sStreamOn', 'format', 'started', 'pads'];
/** A board with more links than this is drawn without those that the run never enables. */
const MOST_IDLE_LINKS = 16;
const LONGEST_NAME = 40;

/** Records how the media graph changes during a replay, and lays it out once, so that nothing jumps. */
export class GraphHistory {
  readonly #seen = new Map<string, unknown>();
  readonly #looks = new Map<string, string>();
  readonly #entities = new Map<string, { name: string; columns: number; lines: number; changed: boolean }>();
  readonly #links = new Map<string, { link: LinkDescription; used: boolean }>();
  #view: BoardView | undefined;
  #addresses: ReadonlySet<string> | undefined;

  constructor(private readonly store: Store) {}

  /** `address` is the actor that has just taken an event. */
  look(view: BoardView, address?: string): void {
    this.#view = view;
    this.#addresses ??= new Set(view.addresses());
    if (address !== undefined && !this.#hasChanged(view, address)) return;
    const { entities, links } = view.graph();
    const only = address !== undefined && /^(subdev|video):/.test(address) ? actorName(address) : undefined;
    for (const { name } of entities) if (only === undefined || name === only) this.#lookAtEntity(view, name);
    for (const link of links.filter(isDataLink)) {
      const id = linkText(link);
      this.#links.set(id, { link, used: isEnabled(link) || !!this.#links.get(id)?.used });
      this.#record(id, linkLook(view, link));
    }
    if (address !== MEDIA) return;
    const present = new Set([...entities.map(({ name }) => boxId(view, name)), ...links.map(linkText)]);
    for (const id of this.#looks.keys()) if (!present.has(id)) this.#record(id, '');
  }

  result(): Omit<PageFacts['graph'], 'lost'> {
    const view = this.#view;
    if (!view) return { drawing: null, leftOut: 0 };
    const isSmall = this.#links.size <= MOST_IDLE_LINKS;
    const links = [...this.#links].filter(([, { used }]) => used || isSmall);
    const linked = new Set(links.flatMap(([, { link }]) => [link.source.entity, link.sink.entity]));
    const entities = [...this.#entities].filter(
      ([, { name, changed }]) => isSmall || changed || linked.has(name),
    );
    const boxes = entities.map(([id, { name, columns, lines }]) => {
      const label = shortened(name, LONGEST_NAME);
      return { id, label, hint: name, columns: Math.max(columns, label.length), lines: lines + 1 };
    });
    const arrows = links.map(([id, { link }]) => ({
      id,
      from: boxId(view, link.source.entity),
      to: boxId(view, link.sink.entity),
      label: `${link.source.pad}→${link.sink.pad}`,
      hint: id,
    }));
    return {
      drawing: boxes.length ? drawingOf(boxes, arrows) : null,
      leftOut: this.#entities.size - boxes.length,
    };
  }

  #hasChanged(view: BoardView, address: string): boolean {
    if (!this.#addresses?.has(address) || !/^(subdev:|video:|pipeline:|media$)/.test(address)) return false;
    const [before, now] = [this.#seen.get(address), view.context(address)];
    this.#seen.set(address, now);
    return before !== now && SHOWN.some((part) => fieldsOf(before)[part] !== fieldsOf(now)[part]);
  }

  #lookAtEntity(view: BoardView, name: string): void {
    const id = boxId(view, name);
    const lines = entityLines(view, name);
    const before = this.#entities.get(id);
    const changed = this.#record(id, JSON.stringify(lines)) && !!before;
    this.#entities.set(id, {
      name,
      // Two more columns for the mark of a live stream.
      columns: Math.max(before?.columns ?? 0, ...lines.map(({ text }) => text.length + 2)),
      lines: Math.max(before?.lines ?? 0, lines.length),
      changed: changed || !!before?.changed,
    });
  }

  #record(id: string, look: string): boolean {
    if (this.#looks.get(id) === look) return false;
    this.#looks.set(id, look);
    this.store.change(id, 'look', look);
    return true;
  }
}

/** An entity's box has its actor's address, so that the page can light it. */
function boxId(view: BoardView, name: string): string {
  return view.entity(name).kind === 'video' ? videoAddress(name) : subdevAddress(name);
}
