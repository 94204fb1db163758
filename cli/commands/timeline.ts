import type { Command } from 'commander';
import { parseDurationNs } from '../../scenarios/duration.js';
import type { TimelineFilter } from '../../tools/timeline/terminal.js';
import { collect, wholeNumber } from '../options.js';
import { print, printWarnings } from '../output.js';

interface Options {
  actor?: string[];
  type?: string[];
  from?: string;
  to?: string;
  causes?: number;
}

function filterOf({ actor, type, from = '0', to }: Options): TimelineFilter {
  const isSeq = (bound: string): boolean => /^\d+$/.test(bound);
  const end = to === undefined ? {} : isSeq(to) ? { toSeq: Number(to) } : { toNs: parseDurationNs(to) };
  return {
    actors: actor,
    types: type,
    ...(isSeq(from) ? { fromSeq: Number(from) } : { fromNs: parseDurationNs(from) }),
    ...end,
  };
}

async function timeline(file: string, options: Options): Promise<void> {
  const { LogReader } = await import('../../events/log/reader.js');
  const { causeChain, rowText, timelineRows } = await import('../../tools/timeline/terminal.js');
  const log = new LogReader(file);
  for (const row of options.causes === undefined
    ? timelineRows(log, filterOf(options))
    : causeChain(log, options.causes))
    print(rowText(row));
  printWarnings([log.warning]);
}

export function addTimeline(program: Command): void {
  program
    .command('timeline')
    .description("show a log's events in order")
    .argument('<log>', 'a log, or - for standard input')
    .option('--actor <name>', 'only events from or to this actor (repeatable)', collect)
    .option(
      '--type <type>',
      'only events of this type; a trailing * matches any ending (repeatable)',
      collect,
    )
    .option('--from <seq|time>', 'start at this event, or at a time such as 1.5s')
    .option('--to <seq|time>', 'end at this event or time')
    .option('--causes <seq>', 'only the chain of causes of this event', wholeNumber)
    .action(timeline);
}
