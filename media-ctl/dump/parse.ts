/** Finds the dumps in a paste, and tells their lines from the text around them. */
import type { MediaDeviceInfo } from '../../events/board-description.js';
import { cleanLines } from './clean.js';
import { ENTITY_READERS, lacking, newEntity } from './entity.js';
import { parseNodeFormats } from './node-formats.js';
import { tokensOf, type Token } from './tokens.js';
import type { Dump, DumpDevice, DumpEntity, DumpWarning, Line, Warn } from './types.js';

const COMMAND = /\b(?:media-ctl|v4l2-ctl|yavta) +-/;
const MEDIA_OPTION = /media-ctl\b.{0,200}? (?:-d|--device)[ =]*(\d{1,3})\b/;

function packedVersion(text: string): number {
  const [major = 0, minor = 0, patch = 0] = text.split('.').map((part) => Number(part) & 0xff);
  return (major << 16) | (minor << 8) | patch;
}

function infoOf([label = '', text = '']: Token['groups']): Partial<MediaDeviceInfo> {
  const value = text.trim();
  if (label.endsWith('version')) return { version: packedVersion(value) };
  if (label.endsWith('revision')) return { hwRevision: Number(value) >>> 0 };
  return { [label.endsWith('info') ? 'busInfo' : label]: value };
}

const shortened = (text: string): string => (text.length > 60 ? `${text.slice(0, 59)}…` : text);
const unusedText = (text: string): string => `could not use: ${shortened(text.replaceAll('\n', ' '))}`;

class DeviceReader {
  readonly devices: DumpDevice[] = [];
  #device: DumpDevice | undefined;
  #entity: DumpEntity | undefined;
  #ids = new Set<number>();
  /** Text that is inside a dump only if more of that dump follows. */
  #pending: Line[] = [];
  /** From the last command or label that named one. */
  #mediaPath: string | undefined;
  lastLines = new Map<DumpDevice, number>();

  constructor(private readonly warn: Warn) {}

  read(token: Token): void {
    if (!this.#use(token)) return this.#pass(token);
    for (const { line, text } of this.#pending.splice(0)) this.warn(line, unusedText(text));
    if (this.#device) this.lastLines.set(this.#device, token.line);
  }

  #start(line: number): DumpDevice {
    this.#device = { line, info: this.#mediaPath ? { devicePath: this.#mediaPath } : {}, entities: [] };
    this.devices.push(this.#device);
    [this.#entity, this.#mediaPath, this.#pending, this.#ids] = [undefined, undefined, [], new Set()];
    return this.#device;
  }

  #use(token: Token): boolean {
    const { kind, line, groups } = token;
    const heading = this.#device?.entities.length === 0 ? this.#device : undefined;
    if (kind === 'api')
      this.#start(line).info = { ...this.#device?.info, version: packedVersion(groups[0] ?? '') };
    else if (kind === 'title' || kind === 'topology') void (heading ?? this.#start(line));
    else if (kind === 'info') {
      // A paste may begin at the driver's line, but a sentence may begin with that word too.
      const device = heading ?? (/^driver +[\w.-]+$/.test(token.text) ? this.#start(line) : undefined);
      if (!device) return false;
      device.info = { ...device.info, ...infoOf(groups) };
    } else if (kind === 'entity') return this.#addEntity(newEntity(token));
    else return !!this.#entity && !!ENTITY_READERS[kind]?.(this.#entity, token, this.warn);
    return true;
  }

  #addEntity(entity: DumpEntity): boolean {
    const isProse = entity.counts.pads === undefined && (!this.#device || this.#ids.has(entity.id));
    if (isProse || entity.id < 1 || entity.id >= 2 ** 24) return false;
    const device = this.#device && !this.#ids.has(entity.id) ? this.#device : this.#start(entity.line);
    device.entities.push(entity);
    this.#ids.add(entity.id);
    this.#entity = entity;
    return true;
  }

  #pass({ kind, line, text }: Token): void {
    const isStatement = kind in ENTITY_READERS;
    const isCommand = !isStatement && COMMAND.test(text);
    const followsOwnLine = !!this.#device && this.lastLines.get(this.#device) === line;
    if (isStatement || (followsOwnLine && /\w/.test(text))) this.warn(line, unusedText(text));
    else if (this.#device && !isCommand) this.#pending.push({ line, text });
    if (isCommand) this.#pending = [];
    const number = /\/dev\/media(\d{1,3})\b/.exec(text)?.[1] ?? MEDIA_OPTION.exec(text)?.[1];
    if (number !== undefined) this.#mediaPath = `/dev/media${number}`;
    // What follows a lost heading, a prompt or a finished entity must not be added to the last pad.
    const lostHeading = kind === 'type' || kind === 'pad' || kind === 'entity';
    const isFinished = !isStatement && !!this.#entity && hasEnded(this.#entity);
    if (lostHeading || isCommand || isFinished) this.#entity = undefined;
  }
}

function hasEnded(entity: DumpEntity): boolean {
  const last = entity.pads.at(-1);
  return (
    !!last?.links.length &&
    last.index + 1 === entity.counts.pads &&
    last.links.length >= 1 &&
    lacking(entity).length === 0
  );
}

/** Reads every `media-ctl -p` dump and every v4l2-ctl format in a text. Text with no dump has no devices. */
export function parseDump(paste: string): Dump {
  const warnings: DumpWarning[] = [];
  const warn: Warn = (line, message) => void warnings.push({ line, message });
  const kernelMessages: Line[] = [];
  const lines = cleanLines(paste, (line, text) => void kernelMessages.push({ line, text }));
  const reader = new DeviceReader(warn);
  for (const token of tokensOf(lines)) reader.read(token);
  const devices = reader.devices.filter(({ entities }) => entities.length > 0);
  let index = 0;
  for (const { line, text } of kernelMessages) {
    for (let device; (device = devices[index]) && (reader.lastLines.get(device) ?? 0) < line;) index++;
    if (line >= (devices[index]?.line ?? Infinity)) warn(line, unusedText(text));
  }
  return { devices, nodeFormats: parseNodeFormats(lines, warn), warnings };
}
