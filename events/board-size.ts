import { MAX_ROUTES } from '../uapi/subdev.js';
import type { BoardDescription } from './board-description.js';
import type { Place } from './input-error.js';
import { checkLimit, LIMITS } from './limits.js';

/** Adds up a file's boards as they are read, so that one past a limit is refused before the rest is built. */
export class BoardSize {
  #entities = 0;
  #pads = 0;
  #routes = 0;
  #links = 0;
  #asyncEntities = 0;
  #needs = 0;

  addEntity(pads: number, routes: number, place?: Place): void {
    checkLimit('entities', ++this.#entities, LIMITS.entities, place);
    checkLimit('pads on one entity', pads, LIMITS.padsOfEntity, place);
    checkLimit('routes in one table', routes, MAX_ROUTES, place);
    checkLimit('pads', (this.#pads += pads), LIMITS.pads, place);
    checkLimit('routes', (this.#routes += routes), LIMITS.routes, place);
  }

  addAsync(needs: number, place?: Place): void {
    checkLimit('entities that probe by themselves', ++this.#asyncEntities, LIMITS.asyncEntities, place);
    checkLimit('"needs"', (this.#needs += needs), LIMITS.needs, place);
  }

  addLinks(count: number, place?: Place): void {
    checkLimit('links', (this.#links += count), LIMITS.links, place);
  }

  addBoard({ entities, links }: BoardDescription, place?: Place): void {
    for (const { pads, activeState, options, async } of entities) {
      // A board file's default routes are among its driver's options.
      const tables = [activeState?.routes, (options?.routing as { routes?: unknown } | null)?.routes];
      const routes = Math.max(...tables.map((table) => (Array.isArray(table) ? table.length : 0)));
      this.addEntity(pads.length, routes, place);
      if (async) this.addAsync(async.needs?.length ?? 0, place);
    }
    this.addLinks(links.length, place);
  }
}
