/** The board's part of /dev, /sys and /run/udev, as files in a folder. preload/paths.c says how they are marked. */
import { chmodSync, mkdirSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { posix as path } from 'node:path';
import { mediaNode } from '../../actors/node-info.js';
import { InputError } from '../../events/input-error.js';
import type { BoardView } from '../../machines/driver/view.js';
import { VIDEO_MAJOR } from '../../uapi/media.js';
import { CAP, isOutput } from '../../uapi/video.js';

/** The kernel takes any free one. This one is set aside for local use, so it hides no real device. */
const MEDIA_MAJOR = 60;
const MARK = 0o1000;
const DEVICE_PATH = /^\/dev(?!\/(char|v4l)(\/|$))(\/[\w][\w.:+-]*)+$/;

export interface DeviceFile {
  readonly kind: 'media' | 'video' | 'subdev';
  readonly path: string;
  readonly major: number;
  readonly minor: number;
  /** The media device's model, or the entity's name. */
  readonly title: string;
  readonly entity?: string;
}

/** As makedev() packs it. */
export function deviceNumber({ major, minor }: DeviceFile): number {
  return (minor % 256) + major * 256 + Math.floor(minor / 256) * 2 ** 20;
}

export function deviceFilesOf(view: BoardView): DeviceFile[] {
  const media = mediaNode(view);
  const files: DeviceFile[] = [];
  if (media) {
    const minor = Number(/\d{1,3}$/.exec(media.devicePath)?.[0] ?? 0);
    files.push({ kind: 'media', path: media.devicePath, major: MEDIA_MAJOR, minor, title: media.model });
  }
  for (const { name: entity, node } of view.graph().entities) {
    const { kind, kernelName: title = entity } = view.entity(entity);
    if (node && kind !== 'other')
      files.push({ kind, path: node.path, major: VIDEO_MAJOR, minor: node.minor, title, entity });
  }
  if (files.length === 0)
    throw new InputError(`board "${view.board.name}" has no device nodes, so no program could see it`);
  for (const file of files) {
    if (!DEVICE_PATH.test(file.path))
      throw new InputError(
        `"${file.title}" has the node ${JSON.stringify(file.path)}, which is no plain path in /dev`,
      );
    const other = files.find(
      (other) =>
        other !== file &&
        (path.basename(other.path) === path.basename(file.path) || other.path.startsWith(`${file.path}/`)),
    );
    if (other)
      throw new InputError(
        `the nodes of "${file.title}" (${file.path}) and "${other.title}" (${other.path}) clash`,
      );
  }
  return files;
}

class Tree {
  constructor(private readonly root: string) {}

  /** Folders that the real system may have too. */
  shared(...folders: string[]): void {
    for (let folder of folders) {
      mkdirSync(this.root + folder, { recursive: true });
      for (; folder !== '/'; folder = path.dirname(folder)) chmodSync(this.root + folder, MARK | 0o755);
    }
  }

  files(folder: string, contents: Readonly<Record<string, string | number>>): void {
    mkdirSync(this.root + folder, { recursive: true });
    for (const [name, text] of Object.entries(contents))
      writeFileSync(`${this.root}${folder}/${name}`, `${text}\n`, { mode: 0o444 });
  }

  link(file: string, target: string): void {
    // As in sysfs, a link names its target even where that is a folder above it.
    const relative = path.join(
      path.relative(path.dirname(file), path.dirname(target)),
      path.basename(target),
    );
    symlinkSync(relative, this.root + file);
  }

  device(file: DeviceFile): void {
    this.shared(path.dirname(file.path));
    writeFileSync(this.root + file.path, '');
    truncateSync(this.root + file.path, deviceNumber(file));
    chmodSync(this.root + file.path, MARK | 0o660);
  }
}

const plainName = (text: string): string => text.replace(/[^\w.:+-]|^\./g, '_').slice(0, 64);
const oneLine = (text: string): string => text.replace(/\s/g, ' ');

/** What udev's rules for V4L2 make of a video node. */
function udevEntry(
  tree: Tree,
  view: BoardView,
  file: DeviceFile & { entity: string },
  device: string,
): string[] {
  const { capability, bufferType } = view.videoOps(file.entity);
  const link = `v4l/by-path/platform-${device}-video-index${file.minor}`;
  const isVideo = !(capability.deviceCaps & CAP.META_CAPTURE);
  const role = isVideo ? (isOutput(bufferType) ? 'video_output:' : 'capture:') : '';
  tree.link(`/dev/${link}`, file.path);
  return [
    `S:${link}`,
    'E:ID_V4L_VERSION=2',
    `E:ID_V4L_PRODUCT=${oneLine(capability.card)}`,
    `E:ID_V4L_CAPABILITIES=:${role}`,
  ];
}

export function writeDeviceTree(root: string, view: BoardView, files: readonly DeviceFile[]): void {
  const tree = new Tree(root);
  const driver = plainName(view.board.media?.driver ?? '') || 'v4l2sim';
  const device = plainName(view.board.media?.busInfo.replace(/^platform:/, '') ?? '') || driver;
  const parent = `/sys/devices/platform/${device}`;
  const driverFolder = `/sys/bus/platform/drivers/${driver}`;
  tree.shared('/sys/devices/platform', '/sys/dev/char', '/sys/class/video4linux', '/sys/bus/media/devices');
  tree.shared('/sys/bus/platform/devices', driverFolder, '/dev/char', '/dev/v4l/by-path', '/run/udev/data');
  tree.files(parent, {
    uevent: `DRIVER=${driver}\nMODALIAS=platform:${driver}`,
    modalias: `platform:${driver}`,
  });
  tree.link(`${parent}/subsystem`, '/sys/bus/platform');
  tree.link(`${parent}/driver`, driverFolder);
  tree.link(`/sys/bus/platform/devices/${device}`, parent);

  for (const file of files) {
    const { kind, major, minor, title, entity } = file;
    const [name, dev] = [path.basename(file.path), `${major}:${minor}`];
    const folder = kind === 'media' ? `${parent}/${name}` : `${parent}/video4linux/${name}`;
    const uevent = `MAJOR=${major}\nMINOR=${minor}\nDEVNAME=${path.relative('/dev', file.path)}`;
    tree.device(file);
    tree.files(folder, {
      dev,
      uevent,
      ...(kind === 'media' ? { model: title } : { name: title, index: minor, dev_debug: 0 }),
    });
    tree.link(`${folder}/subsystem`, kind === 'media' ? '/sys/bus/media' : '/sys/class/video4linux');
    tree.link(kind === 'media' ? `/sys/bus/media/devices/${name}` : `/sys/class/video4linux/${name}`, folder);
    tree.link(`/dev/char/${dev}`, file.path);
    tree.link(`/sys/dev/char/${dev}`, folder);
    if (kind !== 'media') tree.link(`${folder}/device`, parent);
    const properties = kind === 'video' && entity ? udevEntry(tree, view, { ...file, entity }, device) : [];
    tree.files('/run/udev/data', { [`c${dev}`]: ['I:1', ...properties].join('\n') });
  }
}
