import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { packagePath } from '../../events/files/package-path.js';
import { jsonSchemas } from '../../scenarios/schemas/schemas.js';

const read = (file) => readFileSync(packagePath(`scenarios/${file}`), 'utf8');
const schemas = jsonSchemas();
const ajv = new Ajv({ strict: false });
const board = ajv.compile(schemas['board.schema.json']);
const scenario = ajv.compile(schemas['scenario.schema.json']);

test.each(Object.keys(schemas))('%s is current; else run scripts/schemas.ts', (name) => {
  expect(JSON.parse(read(`schemas/${name}`))).toEqual(schemas[name]);
});

test.each([
  ['examples', scenario],
  ['examples/boards', board],
])('the schema accepts every file in %s', (folder, validate) => {
  const names = readdirSync(packagePath(`scenarios/${folder}`)).filter((name) => name.endsWith('.yaml'));
  expect(names.length).toBeGreaterThan(2);
  expect(names.filter((name) => !validate(parse(read(`${folder}/${name}`), { merge: true })))).toEqual([]);
});

test.each([
  { lnk: 'x' },
  { wait: '1s', link: 'x' },
  { expect: 'EPIPE' },
  { repeat: 2, steps: [{ wait: [] }] },
])('the scenario schema refuses the step %j', (step) =>
  expect(scenario({ board: 'vimc', steps: [step] })).toBe(false),
);

test.each([{ function: 'camera' }, { function: 'capture', pads: [] }, { function: 'sensor', pads: ['out'] }])(
  'the board schema refuses the entity %j',
  (entity) => expect(board({ entities: [{ name: 'a', ...entity }] })).toBe(false),
);
