/** The answer as text, for someone in a hurry: the verdict, the path, the faults, the fix. */
import picocolors from 'picocolors';
import { errnoText } from '../../uapi/errno.js';
import { drawPath, type Colours } from './drawing.js';
import { covers, type Finding, type NodeReport } from './report.js';
import type { Survey } from './survey.js';
import { listText, printable } from './wording.js';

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

/** A paste may show one device twice, such as before and after a set-up. */
function nodeName({ node, device, dump_line: line }: NodeReport, all: readonly NodeReport[]): string {
  const isRepeated = all.some(
    (other) => other.dump_line !== line && other.node === node && other.device === device,
  );
  return printable(
    `${device ? `${device} ("${node}")` : `"${node}"`}${isRepeated ? ` in the dump at line ${line}` : ''}`,
  );
}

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

function commandLines(title: string, commands: readonly string[], { bold, cyan }: Colours): string[] {
  return commands.length > 0 ? [bold(title), ...commands.map((line) => `  ${cyan(printable(line))}`)] : [];
}

/** The first node leads: the path, the findings and the fix are its own. */
function groupBlocks(nodes: readonly NodeReport[], all: readonly NodeReport[], colours: Colours): string[][] {
  const [first] = nodes;
  if (!first) return [];
  const assumes = [...new Set(nodes.flatMap((node) => node.assumes))];
  return [
    nodes.map((node) => `${colours.bold(nodeName(node, all))}: ${verdict(node, colours)}`),
    nodes.length === 1 || first.findings.length > 0 ? drawPath(first, colours) : [],
    first.findings.flatMap((finding, index) => findingLines(finding, index, colours)),
    commandLines('Fix, tried on the model:', first.fix, colours),
    commandLines('The dump leaves out node formats. This would match:', assumes, colours),
  ];
}

/** Nodes that fail for the same reasons, and start with the same fix, share one answer. So do the sound ones. */
function grouped(nodes: readonly NodeReport[]): NodeReport[][] {
  const groups: NodeReport[][] = [];
  for (const node of [...nodes].sort((a, b) => b.fix.length - a.fix.length)) {
    const group = groups.find(([leader]) => leader && covers(leader, node));
    if (group) group.push(node);
    else groups.push([node]);
  }
  const order = ([leader]: NodeReport[]): number => (leader ? nodes.indexOf(leader) : 0);
  return groups.sort((a, b) => order(a) - order(b));
}

export function whyLines({ nodes, findings, skipped }: Survey, colour: boolean): string[] {
  const colours = picocolors.createColors(colour);
  const groups = grouped(nodes);
  const notes = [
    ...new Set(
      groups
        .flatMap((group) => (group[0]?.findings.length ? group.slice(0, 1) : group))
        .flatMap((node) => node.notes),
    ),
    ...(skipped.length > 0 ? [`Not in use: ${listText(skipped)}. Ask about one with --node.`] : []),
  ];
  const blocks = [
    findings.length > 0
      ? [
          `${nodes.length > 0 ? 'One dump has' : 'There is'} no video node to start. These links would stop one:`,
        ]
      : [],
    nodes.length + findings.length === 0 ? ['There is no video node to start. No link is at fault.'] : [],
    findings.flatMap((finding, index) => findingLines(finding, index, colours)),
    ...groups.flatMap((group) => groupBlocks(group, nodes, colours)),
    notes.flatMap((note) => wrapped('- ', 2, note).map((line) => colours.dim(line))),
  ];
  return blocks
    .filter((block) => block.length > 0)
    .flatMap((block, index) => (index > 0 ? ['', ...block] : block));
}
