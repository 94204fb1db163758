import { closeSync, openSync, rmSync, statSync, truncateSync, writeFileSync, writeSync } from 'node:fs';
import { roundUp } from '../../machines/kit/numbers.js';
import { PAGE_BYTES } from '../../uapi/file.js';

export interface PlaneRef {
  readonly node: string;
  readonly index: number;
  readonly plane: number;
}

/** The memory of one plane: a file, which programs map. */
export interface PlaneFile extends PlaneRef {
  readonly path: string;
  readonly size: number;
}

const keyOf = ({ node, index, plane }: PlaneRef): string => `${index}/${plane}/${node}`;

export function overwrite({ path, size }: PlaneFile, bytes: Buffer): void {
  const fd = openSync(path, 'r+');
  try {
    writeSync(fd, bytes, 0, Math.min(bytes.length, size), 0);
  } finally {
    closeSync(fd);
  }
}

/** A plane gets its file only when a program maps or exports it. */
export class BufferFiles {
  readonly #current = new Map<string, PlaneFile>();
  readonly #exported = new Map<bigint, PlaneFile>();
  readonly #imported = new Map<string, PlaneFile | undefined>();
  #made = 0;

  constructor(private readonly folder: string) {}

  /** Where a plane's frames go, if anybody can see them. */
  find(ref: PlaneRef): PlaneFile | undefined {
    return this.#current.get(keyOf(ref)) ?? this.#imported.get(keyOf(ref));
  }

  fileOf(ref: PlaneRef, length: number): PlaneFile {
    let file = this.#current.get(keyOf(ref));
    if (file) return file;
    file = { ...ref, path: `${this.folder}/buffer-${++this.#made}`, size: roundUp(length, PAGE_BYTES) };
    writeFileSync(file.path, '', { mode: 0o600 });
    truncateSync(file.path, file.size);
    this.#current.set(keyOf(ref), file);
    return file;
  }

  /** An exported plane outlives its buffer, since another queue may yet import it. */
  export(file: PlaneFile): void {
    this.#exported.set(statSync(file.path, { bigint: true }).ino, file);
  }

  exportedAs(inode: bigint): PlaneFile | undefined {
    return this.#exported.get(inode);
  }

  import(ref: PlaneRef, file: PlaneFile | undefined): void {
    this.#imported.set(keyOf(ref), file);
  }

  /** Forgets a node's freed buffers. What a program has mapped of them stays valid, as in the kernel. */
  free(node: string, isFreed: (index: number) => boolean): void {
    for (const [key, file] of this.#current) {
      if (file.node !== node || !isFreed(file.index)) continue;
      this.#current.delete(key);
      if (![...this.#exported.values()].includes(file)) rmSync(file.path, { force: true });
    }
  }
}
