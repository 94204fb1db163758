// Writes scenarios/schemas/*.json. Run it, with tsx, after a change to a step or to the board file's format.
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { packagePath } from '../events/files/package-path.js';
import { jsonSchemas } from '../scenarios/schemas/schemas.js';

for (const [name, schema] of Object.entries(jsonSchemas())) {
  const filepath = packagePath(`scenarios/schemas/${name}`);
  writeFileSync(
    filepath,
    await format(JSON.stringify(schema), { ...(await resolveConfig(filepath)), filepath }),
  );
}
