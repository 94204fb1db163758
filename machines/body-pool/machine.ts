import { actorName, LOG } from '../../events/address.js';
import { must } from '../../events/json.js';
import type { DisplayListMessage } from '../../events/messages/display-list.js';
import { defineModel, type Model } from '../kit/model.js';
import { reportViolation, warn, type Delivery, type Port } from '../kit/port.js';
import { withWrites } from './bus-memory.js';
import { newPool, type Body, type PoolContext } from './context.js';

type On<Type extends DisplayListMessage['type']> = Delivery<DisplayListMessage<Type>>;
type BodyEvent = On<'body.put' | 'body.write' | 'body.attach' | 'body.detach'>;
type Update = Partial<PoolContext> | undefined;

const bodyOf = (pool: PoolContext, id: number): Body => must(pool.bodies[id], `body ${id}`);

function withBody(pool: PoolContext, id: number, change: Partial<Body>): Pick<PoolContext, 'bodies'> {
  return { bodies: pool.bodies.with(id, { ...bodyOf(pool, id), ...change }) };
}

function withFree(port: Port, free: readonly number[]): Pick<PoolContext, 'free'> {
  port.send(LOG, { type: 'pool.level', data: { freeBodies: free.length } });
  return { free };
}

function dropReference(pool: PoolContext, id: number, port: Port, change: Partial<Body> = {}): Update {
  const references = bodyOf(pool, id).references - 1;
  if (references > 0) return withBody(pool, id, { ...change, references });
  return {
    ...withBody(pool, id, { ...change, references, entries: 0 }),
    ...withFree(port, [...pool.free, id]),
  };
}

/** How many of a body's references belong to its list. */
const listShare = (pool: PoolContext): number => (pool.fault === 'no-body-refcount' ? 0 : 1);

function misuseOf(
  pool: PoolContext,
  { type, data, port }: BodyEvent,
): [rule: string, reason: string] | undefined {
  const body = pool.bodies[data.body];
  const name = `body ${data.body} of pool "${actorName(port.self)}"`;
  if (!body) return ['no-such-body', `${name} does not exist`];
  if (body.references > (body.inList ? listShare(pool) : 0)) return undefined;
  return type === 'body.put'
    ? ['double-put', `${name} is put, but its reference was already given up`]
    : ['use-after-put', `${name} is written after it was put`];
}

export const bodyPool: Model<PoolContext> = defineModel({
  id: 'body-pool',
  guards: {
    misused: (pool: PoolContext, event: BodyEvent) => !!misuseOf(pool, event),
    noneFree: ({ free }: PoolContext) => free.length === 0,
    someFree: ({ free }: PoolContext) => free.length > 0,
  },
  actions: {
    report: (pool: PoolContext, event: BodyEvent) =>
      reportViolation(event.port, ...must(misuseOf(pool, event), 'misuse')),
    allocate(_: PoolContext, { data, port }: On<'pool.create'>): Update {
      const pool = newPool(data);
      return { ...pool, ...withFree(port, pool.free) };
    },
    take(pool: PoolContext, { port }: On<'body.get'>): Update {
      const body = must(pool.free[0], 'free body');
      port.send(LOG, { type: 'body.taken', data: { body } });
      return { ...withBody(pool, body, { references: 1 }), ...withFree(port, pool.free.slice(1)) };
    },
    put: (pool: PoolContext, { data, port }: On<'body.put'>) => dropReference(pool, data.body, port),
    write(pool: PoolContext, { data, port }: On<'body.write'>): Update {
      const body = bodyOf(pool, data.body);
      if (body.entries + data.writes.length > pool.maxEntries)
        warn(port, `body ${data.body} is full at ${pool.maxEntries} entries; a write is dropped`);
      return withBody(pool, data.body, withWrites(body, data.writes, pool.maxEntries));
    },
    attach: (pool: PoolContext, { data }: On<'body.attach'>) =>
      withBody(pool, data.body, {
        inList: true,
        references: bodyOf(pool, data.body).references + listShare(pool),
      }),
    detach: (pool: PoolContext, { data, port }: On<'body.detach'>) =>
      listShare(pool)
        ? dropReference(pool, data.body, port, { inList: false })
        : withBody(pool, data.body, { inList: false }),
  },
  chart: {
    initial: 'exhausted',
    on: {
      'pool.create': { actions: 'allocate' },
      'body.put': [{ guard: 'misused', actions: 'report' }, { actions: 'put' }],
      'body.write': [{ guard: 'misused', actions: 'report' }, { actions: 'write' }],
      'body.attach': { actions: 'attach' },
      'body.detach': { actions: 'detach' },
    },
    states: {
      exhausted: {
        description: 'No body is free: a get comes back empty.',
        always: { guard: 'someFree', target: 'available' },
      },
      available: {
        description: 'A get takes the body that has been free longest.',
        on: { 'body.get': { actions: 'take' } },
        always: { guard: 'noneFree', target: 'exhausted' },
      },
    },
  },
});
