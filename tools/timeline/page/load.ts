import {
  EVENT_COLUMNS,
  OTHER_COLUMNS,
  STEPPED_COLUMNS,
  WIDE_COLUMNS,
  type Column,
  type PageFacts,
} from '../pack/page-data.js';
import { byId } from './dom.js';

export type Numbers = Int32Array | Float64Array;

export interface PageData {
  readonly facts: PageFacts;
  readonly columns: Readonly<Record<Column, Numbers>>;
  readonly texts: Uint8Array;
}

function unpacked(name: string): Response {
  const characters = atob(byId(`data-${name}`, HTMLScriptElement).text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream('gzip')));
}

async function column(name: Column): Promise<[Column, Numbers]> {
  const buffer = await unpacked(name).arrayBuffer();
  const values = WIDE_COLUMNS.some((wide) => wide === name)
    ? new Float64Array(buffer)
    : new Int32Array(buffer);
  if (STEPPED_COLUMNS.includes(name))
    for (let at = 0, sum = 0; at < values.length; at++) values[at] = sum += values[at] ?? 0;
  return [name, values];
}

export async function loadPageData(): Promise<PageData> {
  const [facts, texts, columns] = await Promise.all([
    unpacked('facts').json() as Promise<PageFacts>,
    unpacked('texts').arrayBuffer(),
    Promise.all([...EVENT_COLUMNS, ...WIDE_COLUMNS, ...OTHER_COLUMNS].map(column)),
  ]);
  return { facts, texts: new Uint8Array(texts), columns: Object.fromEntries(columns) as PageData['columns'] };
}
