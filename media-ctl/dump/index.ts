import type { BoardDescription } from '../../events/board-description.js';
import { BoardSize } from '../../events/board-size.js';
import type { DumpFacts } from '../../events/dump-facts.js';
import { at } from '../../events/input-error.js';
import { dumpFactsOf, genericBoard } from './board.js';
import { withHiddenRoutes } from './hidden-routes.js';
import { modelledBoard } from './modelled.js';
import { nodeOwners } from './node-owners.js';
import { parseDump } from './parse.js';
import type { DumpWarning, Warn } from './types.js';

const MOST_WARNINGS = 200;

export interface PastedDevice {
  /** Where its dump begins. */
  readonly line: number;
  /** Just what the dump shows. */
  readonly shown: BoardDescription;
  /** The board to run, which also has the routes that an old media-ctl hides. */
  readonly description: BoardDescription;
  /** Whether it has its real driver's model, and not the generic driver. */
  readonly modelled: boolean;
  /** Whether entities or parts of them are known to be lost. */
  readonly cut: boolean;
  /** By entity name, whichever the driver. */
  readonly facts: ReadonlyMap<string, DumpFacts>;
}

export interface Paste {
  /** Empty where the text holds no dump. */
  readonly devices: readonly PastedDevice[];
  /** As "file:line: message", in the order of the lines. */
  readonly warnings: readonly string[];
}

function warningLines(warnings: DumpWarning[], file: string): string[] {
  const lines = warnings
    .sort((a, b) => a.line - b.line)
    .map(({ line, message }) => `${file}:${line}: ${message}`);
  const more = lines.splice(MOST_WARNINGS).length;
  return more > 0 ? [...lines, `${file}: ${more} more warnings`] : lines;
}

/** Makes a board of each device in a paste. `file` names the boards and the warnings. */
export function readPaste(text: string, file: string): Paste {
  const dump = at({ file }, () => parseDump(text));
  const size = new BoardSize();
  const warnings = [...dump.warnings];
  const warn: Warn = (line, message) => void warnings.push({ line, message });
  const nodeFormats = nodeOwners(dump, warn);
  const devices = dump.devices.map((device, index): PastedDevice => {
    const name = dump.devices.length > 1 ? `${file}#${index + 1}` : file;
    const place = { file, line: device.line };
    const generic = at(place, () => genericBoard(device, name, nodeFormats, warn));
    size.addBoard(generic, place);
    const modelled = modelledBoard(generic, device.line, warn);
    const facts = new Map(generic.entities.map((entity) => [entity.name, dumpFactsOf(entity)]));
    const cut = [...facts.values()].some((entity) => entity.cut ?? entity.missing);
    const shown = modelled ?? generic;
    return {
      line: device.line,
      shown,
      description: withHiddenRoutes(shown),
      modelled: !!modelled,
      cut,
      facts,
    };
  });
  return { devices, warnings: warningLines(warnings, file) };
}
