/** The "Media device information" block, and the command that came before it. */
import type { MediaDeviceInfo } from '../../events/board-description.js';
import type { Token } from './tokens.js';

type Info = Partial<MediaDeviceInfo>;

const MEDIA_OPTION = /media-ctl\b.{0,200}? (?:-d|--device)[ =]{0,9}(\d{1,3})\b/;

function packedVersion(text: string): number {
  const [major = 0, minor = 0, patch = 0] = text.split('.').map((part) => parseInt(part) & 0xff);
  return (major << 16) | (minor << 8) | patch;
}

export function infoOf({ kind, groups: [label = '', text = ''] }: Token): Info {
  if (kind === 'api') return { version: packedVersion(label) };
  if (kind !== 'info') return {};
  const value = text.trim();
  if (label.endsWith('version')) return { version: packedVersion(value) };
  if (label.endsWith('revision')) return { hwRevision: parseInt(value, 16) >>> 0 };
  return { [label.endsWith('info') ? 'busInfo' : label]: value };
}

/** The media device that a command or a label names. */
export function mediaPathIn(text: string): string | undefined {
  const number = /\/dev\/media(\d{1,3})\b/.exec(text)?.[1] ?? MEDIA_OPTION.exec(text)?.[1];
  return number && `/dev/media${number}`;
}

export function isSameDevice(a: Info, b: Info): boolean {
  const keys = ['driver', 'model', 'serial', 'busInfo', 'devicePath'] as const;
  return !!a.driver && keys.every((key) => a[key] === b[key]);
}
