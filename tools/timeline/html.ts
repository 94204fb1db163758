import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packagePath } from '../../events/files/package-path.js';
import type { LogReader } from '../../events/log/reader.js';
import type { Driver } from '../../machines/driver/driver.js';
import { printable } from './event-text.js';
import { checkActors, type TimelineFilter } from './filter.js';
import { packLog } from './pack/pack-log.js';

export interface TimelinePage {
  readonly html: string;
  /** What the page cannot show, and why. */
  readonly warnings: readonly string[];
}

const built = (name: string): string => readFileSync(packagePath(`dist/page/${name}`), 'utf8');
const escaped = (text: string): string => text.replace(/[&<>]/g, (found) => `&#${found.charCodeAt(0)};`);
const allowed = (code: string): string => `'sha256-${createHash('sha256').update(code).digest('base64')}'`;

/**
 * A log as one HTML page that needs nothing else. Its policy lets it run its own script only, and fetch nothing.
 * The media graph of a board with drivers of its own needs them, as `loadBoard` gives them.
 */
export function timelinePage(
  log: LogReader,
  filter: TimelineFilter = {},
  drivers: readonly Driver[] = [],
): TimelinePage {
  checkActors(filter, log);
  const { title, parts, warnings } = packLog(log, filter, drivers);
  const [script, style] = [built('main.js'), built('style.css')];
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${allowed(script)}; style-src ${allowed(style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(printable(title))} - v4l2sim timeline</title>
<style>${style}</style>
</head>
<body>
${built('body.html')}
${parts.map(([name, base64]) => `<script type="text/plain" id="data-${name}">${base64}</script>`).join('\n')}
<script>${script}</script>
</body>
</html>
`;
  return { html, warnings: warnings.map(printable) };
}
