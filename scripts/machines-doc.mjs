// Writes docs/machines.md from the state charts of the built-in boards' actors.
import { writeFileSync } from 'node:fs';
import { tsImport } from 'tsx/esm/api';

const { machinesMarkdown } = await tsImport('../tools/timeline/charts/markdown.ts', import.meta.url);
writeFileSync(new URL('../docs/machines.md', import.meta.url), machinesMarkdown());
