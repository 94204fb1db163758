/** The answer as text, for someone in a hurry: the verdict, the path, the faults, the fix. */
import picocolors from 'picocolors';
import { errnoText } from '../../uapi/errno.js';
import { drawPath, printable, type Colours } from './drawing.js';
import type { Finding, NodeReport, WhyReport } from './report.js';
import { listText } from './wording.js';

const COLUMNS = 100;

/** `lead` begins the first line and is `indent` columns wide. A quoted name is never split. */
function wrapped(lead: string, indent: number, text: string): string[] {
  const lines = [''];
  for (const word of printable(text).match(/(?:"[^"]*"|\S)+/g) ?? []) {
    const last = lines.pop() ?? '';
    lines.push(
      ...(!last ? [word] : indent + last.length + word.length < COLUMNS ? [`${last} ${word}`] : [last, word]),
    );
  }
  return lines.map((line, index) => `${index ? ' '.repeat(indent) : lead}${line}`);
}

const nodeName = ({ node, device }: NodeReport): string =>
  printable(device ? `${device} ("${node}")` : `"${node}"`);

function verdict({ errno, findings }: NodeReport, { red, green, yellow }: Colours): string {
  const isCertain = findings.some(({ certain }) => certain);
  if (errno) return red(`STREAMON ${isCertain ? 'fails' : 'likely fails'} with ${errnoText(errno)}`);
  return findings.length > 0
    ? yellow('STREAMON should succeed, but frames may not come')
    : green('no fault found');
}

/** Where the fault is goes on the first line, and each thing that is wrong there on its own. */
function findingLines(
  { certain, message, link }: Finding,
  index: number,
  { red, yellow }: Colours,
): string[] {
  const lead = `${`${index + 1}.`.padStart(3)} ${certain ? red('certain') : yellow('likely ')}  `;
  const [, where, what = message] =
    (link && /^(.*? -> .*?":\d+(?:, stream \d+)?): (.*)$/.exec(message)) ?? [];
  const parts = where ? [where, ...what.split('; ')] : [message];
  return parts.flatMap((part, row) => wrapped(row ? ' '.repeat(13) : lead, 13, part));
}

function nodeLines(nodes: readonly NodeReport[], draws: boolean, colours: Colours): string[] {
  const [first] = nodes;
  if (!first) return [];
  const { findings, fix, assumes } = first;
  const commands = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0
      ? [colours.bold(title), ...lines.map((line) => `  ${colours.cyan(printable(line))}`)]
      : [];
  const blocks = [
    nodes.map((node) => `${colours.bold(nodeName(node))}: ${verdict(node, colours)}`),
    draws || findings.length > 0 ? drawPath(first, colours) : [],
    findings.flatMap((finding, index) => findingLines(finding, index, colours)),
    commands('Fix, tried on the model:', fix),
    commands('The dump has no node format. This one would match:', assumes),
  ].filter((block) => block.length > 0);
  return blocks
    .flatMap((block) => (draws || findings.length > 0 ? [...block, ''] : block))
    .concat(draws || findings.length > 0 ? [] : ['']);
}

/** Nodes that fail for the very same reasons, and start with the same fix, share one answer. */
function grouped(nodes: readonly NodeReport[]): NodeReport[][] {
  const groups = new Map<string, NodeReport[]>();
  for (const node of nodes) {
    const places = node.findings
      .filter(({ kind }) => kind !== 'stale-selection')
      .map(({ kind, link, pad, stream }) => JSON.stringify([kind, link, pad, stream]));
    const key = JSON.stringify([node.errno, places.sort(), node.assumes]);
    const group = groups.get(key);
    const isCovered = group?.[0] && node.fix.every((line) => group[0]?.fix.includes(line));
    if (isCovered) group.push(node);
    else groups.set(group ? `${key} ${groups.size}` : key, [node]);
  }
  return [...groups.values()];
}

export function whyLines({ nodes }: WhyReport, colour: boolean): string[] {
  const colours = picocolors.createColors(colour);
  const used = nodes.filter(({ unused }) => !unused);
  const unused = nodes.filter((node) => node.unused).map((node) => node.device ?? `"${node.node}"`);
  const notes = [
    ...new Set(used.flatMap((node) => node.notes)),
    ...(unused.length > 0 ? [`Not in use: ${listText(unused)}. Ask about one with --node.`] : []),
  ];
  const lines = [
    ...(nodes.length > 0 ? [] : ['The graph has no video node, so there is nothing to stream from.']),
    ...grouped(used).flatMap((group) => nodeLines(group, used.length === 1, colours)),
    ...notes.flatMap((note) => wrapped('- ', 2, note).map(colours.dim)),
  ];
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}
