/** Finds the dumps in a paste, and tells their lines from the text around them. */
import { BoardSize } from '../../events/board-size.js';
import { checkLimit, LIMITS } from '../../events/limits.js';
import { cleanLines } from './clean.js';
import { ENTITY_READERS, lacking, newEntity } from './entity.js';
import { infoOf, isSameDevice, mediaPathIn } from './header.js';
import { parseNodeFormats } from './node-formats.js';
import { tokensOf, type Token } from './tokens.js';
import type { Dump, DumpDevice, DumpEntity, DumpWarning, Line, Warn } from './types.js';

const COMMAND = /\b(?:media-ctl|v4l2-ctl|yavta) +-/;
/** A whole entity may still get a format for its last pad, but not after this much other text. */
const LONGEST_INTERRUPTION = 3;
const LAST_ENTITY_ID = 2 ** 24 - 1;

function unusedText(text: string): string {
  return `could not use: ${(text.length > 60 ? `${text.slice(0, 59)}…` : text).replaceAll('\n', ' ')}`;
}

class DeviceReader {
  readonly devices: DumpDevice[] = [];
  #device: DumpDevice | undefined;
  #entity: DumpEntity | undefined;
  /** Of the last device that has entities. */
  #ids = new Set<number>();
  /** Text that is inside a dump only if more of that dump follows. */
  #pending: Line[] = [];
  #mediaPath: string | undefined;
  #afterCommand = false;
  readonly #size = new BoardSize();

  constructor(private readonly warn: Warn) {}

  read(token: Token): void {
    if (!this.#use(token)) return this.#pass(token);
    for (const { line, text } of this.#pending.splice(0)) this.warn(line, unusedText(text));
    if (this.#device) this.#device.lastLine = token.line;
    this.#afterCommand = false;
  }

  #start(line: number): DumpDevice {
    const info = this.#mediaPath ? { devicePath: this.#mediaPath } : {};
    [this.#entity, this.#mediaPath, this.#pending] = [undefined, undefined, []];
    return (this.#device = { line, lastLine: line, info, entities: [] });
  }

  #use(token: Token): boolean {
    const { kind, line, text } = token;
    if (kind === 'entity') return this.#addEntity(newEntity(token));
    if (kind === 'other' || kind in ENTITY_READERS)
      return !!this.#entity && !!ENTITY_READERS[kind]?.(this.#entity, token, this.warn);
    const header = kind !== 'api' && this.#device?.entities.length === 0 ? this.#device : undefined;
    // A paste may begin at the driver's line, but a sentence may begin with that word too.
    if (kind === 'info' && (!header || this.#pending.length > LONGEST_INTERRUPTION))
      if (!/^driver {2,}[\w.-]+$/.test(text)) return false;
    const device = header ?? this.#start(line);
    device.info = { ...device.info, ...infoOf(token) };
    return true;
  }

  #addEntity(entity: DumpEntity): boolean {
    const isKnown = this.#ids.has(entity.id);
    const isProse = entity.counts.pads === undefined && (!this.#device || this.#pending.length > 0);
    if (isProse || entity.id < 1 || entity.id > LAST_ENTITY_ID) return false;
    this.#size.addEntity(entity.counts.pads ?? 0, entity.counts.routes ?? 0, { line: entity.line });
    let device =
      this.#device && !(isKnown && this.#device.entities.length > 0)
        ? this.#device
        : this.#start(entity.line);
    if (device.entities.length === 0) {
      const last = this.devices.at(-1);
      // `media-ctl -p -e NAME` prints the header again for each entity.
      if (last && !isKnown && isSameDevice(last.info, device.info)) this.#device = device = last;
      else {
        this.devices.push(device);
        this.#ids = new Set();
      }
    }
    device.entities.push(entity);
    this.#ids.add(entity.id);
    this.#entity = entity;
    return true;
  }

  #pass({ kind, line, text }: Token): void {
    const continuesCommand = this.#afterCommand && kind === 'stream';
    const isStatement = kind in ENTITY_READERS && kind !== 'label' && !continuesCommand;
    this.#afterCommand = !isStatement && COMMAND.test(text);
    this.#mediaPath = mediaPathIn(text) ?? this.#mediaPath;
    if (this.#afterCommand) this.#pending = [];
    else if (isStatement || (this.#device?.lastLine === line && /[\p{L}\d]/u.test(text)))
      this.warn(line, unusedText(text));
    else if (this.#device && this.#device.lastLine !== line) this.#pending.push({ line, text });
    // What follows a lost heading, a prompt or a finished entity must not be added to the last pad.
    const isFinished =
      this.#pending.length === LONGEST_INTERRUPTION && this.#entity && lacking(this.#entity).length === 0;
    if (kind === 'type' || kind === 'pad' || kind === 'entity' || this.#afterCommand || isFinished)
      this.#entity = undefined;
  }
}

/** Reads every `media-ctl -p` dump and every v4l2-ctl format in a text. Text with no dump has no devices. */
export function parseDump(paste: string): Dump {
  const warnings: DumpWarning[] = [];
  const warn: Warn = (line, message) => void warnings.push({ line, message });
  const kernelMessages: Line[] = [];
  const lines = cleanLines(paste, (line, text) => void kernelMessages.push({ line, text }));
  const reader = new DeviceReader(warn);
  let count = 0;
  for (const token of tokensOf(lines)) {
    // A paste that has lost its line ends still has a statement for each line.
    checkLimit('lines for a dump', ++count, LIMITS.dumpLines, { line: token.line });
    reader.read(token);
  }
  const { devices } = reader;
  let index = 0;
  for (const { line, text } of kernelMessages) {
    while ((devices[index]?.lastLine ?? Infinity) < line) index++;
    if (line >= (devices[index]?.line ?? Infinity)) warn(line, unusedText(text));
  }
  return { devices, nodeFormats: parseNodeFormats(lines, warn), warnings };
}
