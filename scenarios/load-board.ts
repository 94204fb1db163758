import { existsSync } from 'node:fs';
import path from 'node:path';
import { BUILT_IN_BOARDS } from '../drivers/index.js';
import type { BoardDescription } from '../events/board-description.js';
import { displayName, readText, STANDARD_INPUT } from '../events/files/read-text.js';
import { InputError } from '../events/input-error.js';
import { must } from '../events/json.js';
import type { Driver } from '../machines/driver/driver.js';
import type { Paste, PastedDevice } from '../media-ctl/dump/index.js';
import { suggestion } from '../events/nearest.js';

export interface LoadedBoard {
  /** @internal */
  readonly description: BoardDescription;
  /** Drivers that the board brings with it, to be passed to `replayLog` as they are. */
  readonly drivers: readonly Driver[];
  /** What could not be read of its file. */
  readonly warnings: readonly string[];
  /** @internal The files that it came from. */
  readonly files: readonly string[];
  /** @internal Where it came from a dump: its own device, whether the user chose that, and all that the paste held. */
  readonly paste?: Paste & { readonly device: PastedDevice; readonly isChosen?: boolean };
}

function unknownBoard(name: string): InputError {
  const names = BUILT_IN_BOARDS.map((candidate) => candidate.name);
  return new InputError(
    `unknown board "${name}"${suggestion(name, names) || `; the built-in boards are ${names.join(', ')}`}`,
  );
}

export function builtInBoard(name: string): BoardDescription {
  const board = BUILT_IN_BOARDS.find((candidate) => candidate.name === name);
  if (!board) throw unknownBoard(name);
  return board;
}

const BOARD_FILE_KEY = /^(?:entities *:|[ \t]{0,16}\{?[ \t]{0,16}"entities" *:)/m;
const UNCOMMENTED_HEADING = /^[^#\n]{0,100}- entity \d{1,10}: /m;

const looksLikeData = (text: string, file: string): boolean =>
  /\.(?:ya?ml|json)$/i.test(file) || /^\s*\{/.test(text);

/** A board file's comments may quote a dump, and a line of the prose around a dump may begin with "entities:". */
function isBoardFile(text: string, file: string): boolean {
  return BOARD_FILE_KEY.test(text) && (looksLikeData(text, file) || !UNCOMMENTED_HEADING.test(text));
}

const deviceList = (devices: readonly PastedDevice[]): string =>
  devices
    .slice(0, 12)
    .map(
      ({ description, line }, index) =>
        `#${index + 1} ${description.media?.driver || 'with no header'} (line ${line})`,
    )
    .join(', ');

/** By its place in the paste, or by what its header or its command calls it. */
function chosenDevice(devices: readonly PastedDevice[], choice: string, file: string): PastedDevice {
  const matches = devices.filter(({ description: { media } }, index) =>
    [String(index + 1), media?.devicePath, media?.driver, media?.model, media?.busInfo].includes(choice),
  );
  if (matches[0] && matches.length === 1) return matches[0];
  const problem = matches.length === 0 ? 'no device' : 'more than one device';
  throw new InputError(`${problem} is "${choice}"; the paste holds ${deviceList(devices)}`, { file });
}

function boardOfPaste({ devices, warnings }: Paste, file: string, choice: string | undefined): LoadedBoard {
  const name = displayName(file);
  const device = choice
    ? chosenDevice(devices, choice, name)
    : must(devices.find(({ cut }) => !cut) ?? devices[0], 'a device');
  const others =
    devices.length > 1 && !choice
      ? [
          `${name}: holds ${deviceList(devices)}; using #${devices.indexOf(device) + 1}. Add #N to the file's name to choose`,
        ]
      : [];
  return {
    description: device.description,
    drivers: [],
    warnings: [...others, ...warnings],
    files: file === STANDARD_INPUT ? [] : [file],
    paste: { device, devices, warnings, isChosen: !!choice },
  };
}

/** For a caller that has to keep the text too, as standard input can be read only once. */
export async function loadBoardText(text: string, file: string, choice?: string): Promise<LoadedBoard> {
  const name = displayName(file);
  if (!isBoardFile(text, file)) {
    const { readPaste } = await import('../media-ctl/dump/index.js');
    const paste = readPaste(text, name);
    if (paste.devices.length > 0) return boardOfPaste(paste, file, choice);
    if (!looksLikeData(text, file) && !BOARD_FILE_KEY.test(text))
      throw new InputError(
        'this is neither a `media-ctl -p` dump (it has no "- entity N:" line) nor a board file (it has no "entities:")',
        { file: name },
      );
  }
  if (choice)
    throw new InputError(`"#${choice}" chooses a device of a dump, and this is a board file`, { file: name });
  const { loadBoardFile } = await import('./board-file/index.js');
  return loadBoardFile(text, file);
}

function loadFile(file: string, choice: string | undefined): Promise<LoadedBoard> {
  return loadBoardText(readText(file), file, choice);
}

/**
 * Finds the board that a user names: a built-in one, a board file or a `media-ctl -p` dump.
 * A file is looked for in `folder`, and `-` is standard input.
 *
 * @example
 * await loadBoard('report.txt#2'); // the second device of a paste; also '#/dev/media1' or '#rkisp1'
 */
export async function loadBoard(name: string, folder = '.'): Promise<LoadedBoard> {
  const builtIn = BUILT_IN_BOARDS.find((candidate) => candidate.name === name);
  if (builtIn) return { description: builtIn, drivers: [], warnings: [], files: [] };
  const located = (file: string): string =>
    file === STANDARD_INPUT || path.isAbsolute(file) ? file : path.join(folder, file);
  const exists = (file: string): boolean => !!file && (file === STANDARD_INPUT || existsSync(located(file)));
  if (exists(name)) return loadFile(located(name), undefined);
  const mark = name.lastIndexOf('#');
  if (mark > 0 && exists(name.slice(0, mark)))
    return loadFile(located(name.slice(0, mark)), name.slice(mark + 1));
  // What looks like a path gets the system's reason, and a bare word the names of the built-in boards.
  if (/[./\\]/.test(name)) return loadFile(located(name), undefined);
  throw unknownBoard(name);
}
