/** Draws a node's path from top to bottom, with the numbers of its findings beside the bad links. */
import type picocolors from 'picocolors';
import { sameLink, type Finding, type NodeReport, type PathLink } from './report.js';
import { printable } from './wording.js';

export type Colours = ReturnType<typeof picocolors.createColors>;

interface End {
  readonly pad: number;
  readonly stream: number;
  readonly format: string | null;
  /** Which of the format's parts are at fault. */
  readonly bad: readonly string[];
}

const FORMAT_PARTS = /^([^/]*)\/(\d+x\d+)(.*)$/;

function formatCell({ format, bad }: End, { red }: Colours): string {
  const [, code = printable(format ?? ''), size, field = ''] =
    FORMAT_PARTS.exec(printable(format ?? '')) ?? [];
  const mark = (text: string, ...fields: string[]): string =>
    text && fields.some((name) => bad.includes(name)) ? red(text) : text;
  return size
    ? `${mark(code, 'code', 'pixelformat')}/${mark(size, 'width', 'height')}${mark(field, 'field')}`
    : code;
}

function isOn(link: PathLink, finding: Finding): boolean {
  if (finding.kind === 'two-sources')
    return finding.pad?.entity === link.sink && finding.pad.pad === link.sink_pad;
  return sameLink(finding.link, link) && (finding.stream ?? link.stream) === link.stream;
}

function endOf(link: PathLink, side: 'source' | 'sink', findings: readonly Finding[]): End {
  const mismatches = findings
    .filter((finding) => isOn(link, finding))
    .flatMap((finding) => finding.mismatches ?? []);
  const field = mismatches.find((mismatch) => mismatch.field === 'field')?.[side];
  const format = link[`${side}_format`];
  return {
    pad: link[`${side}_pad`],
    stream: link.stream,
    format: field && format && !format.includes(' field:') ? `${format} field:${field}` : format,
    bad: mismatches.map((mismatch) => mismatch.field),
  };
}

function drawChain(
  path: readonly PathLink[],
  findings: readonly Finding[],
  width: number,
  colours: Colours,
): string[] {
  const { dim, red, yellow } = colours;
  const names = [...path.map(({ source }) => source), ...path.slice(-1).map(({ sink }) => sink)];
  const hasStreams = path.some(({ stream }) => stream > 0);
  const padCell = ({ pad, stream }: End): string =>
    dim(hasStreams ? `:${pad}/${stream}`.padEnd(5) : `:${pad}`.padEnd(3));
  const marks = (isMarked: (finding: Finding) => boolean): string => {
    const marked = findings.filter(isMarked);
    const paint = marked.some(({ certain }) => certain) ? red : yellow;
    return marked.length > 0
      ? paint(`✗ ${marked.map((finding) => findings.indexOf(finding) + 1).join(', ')}`)
      : '';
  };
  return names.flatMap((name, index) => {
    const [into, out] = [path[index - 1], path[index]];
    const ends = [into && endOf(into, 'sink', findings), out && endOf(out, 'source', findings)].filter(
      (end) => !!end,
    );
    const own = marks((finding) => !finding.link && finding.pad?.entity === name);
    const rows = ends.map((end, row) => {
      const label = (row ? '' : printable(name)).padEnd(width);
      return `  ${label}  ${padCell(end)} ${formatCell(end, colours)}${row || !own ? '' : `  ${own}`}`.trimEnd();
    });
    if (!out) return rows;
    const arrow = marks((finding) => isOn(out, finding)) || dim('↓');
    return [...rows, `    ${arrow}${out.enabled ? '' : dim('  link off')}`];
  });
}

export function drawPath({ path, side_links: sides, findings }: NodeReport, colours: Colours): string[] {
  const width = Math.max(
    0,
    ...[...path, ...sides].flatMap(({ source, sink }) => [source.length, sink.length]),
  );
  const onLinks = findings.map((finding) => (finding.link ? finding : { ...finding, pad: undefined }));
  return [
    ...drawChain(path, findings, width, colours),
    ...sides.flatMap((link, index) => [
      '',
      ...(index === 0 ? [colours.dim('  In the same pipeline:')] : []),
      ...drawChain([link], onLinks, width, colours),
    ]),
  ];
}
