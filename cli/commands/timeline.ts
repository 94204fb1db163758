import { Option, type Command } from 'commander';
import type { TimelineRequest } from '../../tools/timeline/show.js';
import { collect, wholeNumber } from '../options.js';
import { EXIT, print, printWarnings } from '../output.js';
import { showEventProgress } from '../progress.js';

async function timeline(file: string, request: TimelineRequest): Promise<void> {
  const { showTimeline } = await import('../../tools/timeline/show.js');
  const fine = await showTimeline(file, request, {
    print,
    warn: (warning) => printWarnings([warning]),
    progress: showEventProgress,
  });
  process.exitCode = fine ? EXIT.FINE : EXIT.FAILS;
}

export function addTimeline(program: Command): void {
  program
    .command('timeline')
    .description("show a log's events: in the terminal, as a page or as a Perfetto trace")
    .argument('<log>', 'a log, or - for standard input')
    .option('--html <file>', 'write one page that works offline')
    .option(
      '--driver <file>',
      "for --html, run this driver's code to draw the media graph (repeatable)",
      collect,
    )
    .option('--perfetto <file>', 'write trace-event JSON')
    .addOption(
      new Option('--diff <log>', 'show where this other run parts from the first').conflicts([
        'html',
        'perfetto',
      ]),
    )
    .option('--actor <name>', 'only events from or to this actor (repeatable)', collect)
    .option(
      '--type <type>',
      'only events of this type; a trailing * matches any ending (repeatable)',
      collect,
    )
    .option('--from <seq|time>', 'start at this event, or at a time such as 1.5s')
    .option('--to <seq|time>', 'end at this event or time')
    .addOption(
      new Option('--causes <seq>', 'only the chain of causes of this event')
        .argParser(wholeNumber)
        .conflicts(['html', 'perfetto', 'diff', 'actor', 'type', 'from', 'to']),
    )
    .action(timeline);
}
