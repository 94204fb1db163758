import path from 'node:path';
import { STANDARD_INPUT } from '../../events/files/read-text.js';
import { checkNotAnInput, writeOutput } from '../../events/files/write-output.js';
import type { LoggedEvent } from '../../events/envelope.js';
import { InputError } from '../../events/input-error.js';
import { parseDurationNs } from '../../scenarios/duration.js';
import type { TimelineFilter } from './filter.js';
import { WatchedLog } from './watched-log.js';

export interface TimelineRequest {
  readonly actor?: readonly string[];
  readonly type?: readonly string[];
  /** An event's number, or a time with its unit. */
  readonly from?: string;
  readonly to?: string;
  readonly causes?: number;
  readonly diff?: string;
  readonly html?: string;
  readonly perfetto?: string;
  /** The files of users' drivers, which the page's media graph may need. */
  readonly driver?: readonly string[];
}

export interface Terminal {
  print(line: string): void;
  warn(warning: string | undefined): void;
  /** Hears of each event as it is read. */
  readonly progress?: (event: LoggedEvent) => void;
}

const DRIVER_ADVICE = '. If you trust that file, name it with --driver';

function filterOf({ actor, type, from = '0', to }: TimelineRequest): TimelineFilter {
  const isSeq = (bound: string): boolean => /^\d+$/.test(bound);
  const end = to === undefined ? {} : isSeq(to) ? { toSeq: Number(to) } : { toNs: parseDurationNs(to) };
  const filter: TimelineFilter = {
    actors: actor,
    types: type,
    ...(isSeq(from) ? { fromSeq: Number(from) } : { fromNs: parseDurationNs(from) }),
    ...end,
  };
  const { fromSeq = 0, toSeq = Infinity, fromNs = 0, toNs = Infinity } = filter;
  if (fromSeq > toSeq || fromNs > toNs) throw new InputError(`--from ${from} lies after --to ${to}`);
  return filter;
}

async function writeFiles(file: string, request: TimelineRequest, terminal: Terminal): Promise<void> {
  const { html, perfetto, driver = [] } = request;
  const filter = filterOf(request);
  if (html !== undefined && perfetto !== undefined) {
    if (file === STANDARD_INPUT)
      throw new InputError('standard input can be read only once: give --html or --perfetto, not both');
    if (path.resolve(html) === path.resolve(perfetto))
      throw new InputError('--html and --perfetto name the same file', { file: html });
  }
  for (const output of [html, perfetto]) if (output !== undefined) checkNotAnInput(output, [file, ...driver]);
  const write = (output: string, content: string | Buffer): void =>
    output === '-' ? terminal.print(content.toString().trimEnd()) : writeOutput(output, content);
  let cutShort: string | undefined;
  if (html !== undefined) {
    const log = new WatchedLog(file, terminal.progress);
    const drivers = [];
    for (const name of driver)
      drivers.push(await (await import('../../scenarios/board-file/driver-file.js')).loadDriver(name));
    const page = (await import('./html.js')).timelinePage(log, filter, drivers);
    write(html, page.html);
    for (const warning of page.warnings)
      terminal.warn(/[jt]s", which is not loaded$/.test(warning) ? warning + DRIVER_ADVICE : warning);
    cutShort = log.warning;
  }
  if (perfetto !== undefined) {
    const log = new WatchedLog(file, terminal.progress);
    write(perfetto, (await import('./perfetto.js')).perfettoTrace(log, filter));
    cutShort = log.warning;
  }
  terminal.warn(cutShort);
}

async function compare(
  file: string,
  other: string,
  filter: TimelineFilter,
  terminal: Terminal,
): Promise<boolean> {
  if (file === STANDARD_INPUT && other === STANDARD_INPUT)
    throw new InputError('only one of the two logs can be standard input');
  const [a, b] = [new WatchedLog(file, terminal.progress), new WatchedLog(other, terminal.progress)];
  const { same, lines } = (await import('./diff.js')).compareLogs(a, b, filter);
  for (const line of lines) terminal.print(line);
  for (const log of [a, b]) terminal.warn(log.warning);
  return same;
}

/** Does what the `timeline` command is asked to. False if two runs were compared, and differ. */
export async function showTimeline(
  file: string,
  request: TimelineRequest,
  terminal: Terminal,
): Promise<boolean> {
  const { causes, diff, html, perfetto, driver } = request;
  if (driver && html === undefined) throw new InputError('--driver is for the media graph of --html');
  if (diff !== undefined) return compare(file, diff, filterOf(request), terminal);
  if (html !== undefined || perfetto !== undefined) {
    await writeFiles(file, request, terminal);
    return true;
  }
  const { timelineLines } = await import('./terminal.js');
  const { causeLines } = await import('./causes.js');
  const filter = filterOf(request);
  const log = new WatchedLog(file, terminal.progress);
  const lines = causes === undefined ? timelineLines(log, filter, terminal.warn) : causeLines(log, causes);
  for (const line of lines) terminal.print(line);
  terminal.warn(log.warning);
  return true;
}
