/** Gives the model's buffers their bytes. The queue has decided every call; this only follows it. */
import { must } from '../../events/json.js';
import type { BoardView } from '../../machines/driver/view.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import type { BufferArgument } from '../../uapi/ioctls/buffers.js';
import type { IoctlArgument } from '../../uapi/ioctls/index.js';
import { isMultiPlanar, isOutput, MEMORY } from '../../uapi/video.js';
import { overwrite, type BufferFiles, type PlaneFile, type PlaneRef } from './buffer-files.js';
import type { Caller } from './caller.js';

/** Enough for any sensor. A driver that is only assumed may accept sizes that no memory could hold. */
const MAX_PATTERN_BYTES = 1 << 28;
const RAMP = Buffer.from(Array.from({ length: 512 }, (_, at) => at % 256));

export interface BufferCall {
  readonly view: BoardView;
  readonly files: BufferFiles;
  readonly caller: Caller;
  readonly node: string;
}

/** A single-planar buffer, or one plane of the other kind, as decoded and still open to change. */
interface Memory {
  length?: number;
  m?: { fd?: number; userptr?: number | string };
}

let frame = Buffer.alloc(0);

/** Byte x of every line is x + sequence, modulo 256: stripes that move. The result is valid until the next call. */
function pattern(size: number, bytesPerLine: number, sequence: number): Buffer {
  if (frame.length < size) frame = Buffer.allocUnsafe(size);
  const line = Buffer.alloc(
    Math.min(bytesPerLine || size, size),
    RAMP.subarray(sequence % 256, (sequence % 256) + 256),
  );
  return size > 0 ? frame.subarray(0, size).fill(line) : line;
}

export function planeFile({ view, files }: Pick<BufferCall, 'view' | 'files'>, ref: PlaneRef): PlaneFile {
  return files.fileOf(ref, must(view.queue(ref.node).buffers[ref.index]?.planes[ref.plane], 'plane').length);
}

/**
 * Before QBUF and PREPARE_BUF. The queue cannot look into the program, so memory that is not there reaches it
 * as a null pointer or a negative descriptor. Gives the imported file of each plane.
 */
export async function resolveMemory(
  { files, caller }: BufferCall,
  ask: Partial<BufferArgument>,
): Promise<(PlaneFile | undefined)[]> {
  const imported: (PlaneFile | undefined)[] = [];
  for (const memory of (isMultiPlanar(ask.type ?? 0) ? (ask.m?.planes ?? []) : [ask]) as Memory[]) {
    const { m = {}, length = 0 } = memory;
    if (m.userptr && length > 0) {
      const start = BigInt(m.userptr);
      if (!(await caller.read(start, 1)) || !(await caller.read(start + BigInt(length - 1), 1)))
        m.userptr = 0;
    }
    if (m.fd === undefined) continue;
    const file = files.exportedAs(await caller.inodeOf(m.fd));
    if (!file || length > file.size) m.fd = -1;
    else memory.length ||= file.size;
    imported.push(file);
  }
  return imported;
}

/** After DQBUF. */
export function deliverFrame(
  { view, files, caller, node }: BufferCall,
  { index, type, sequence, memory }: BufferArgument,
): void {
  if (isOutput(type)) return;
  const { buffers, format } = view.queue(node);
  must(buffers[index], 'buffer').planes.forEach(({ place, length }, plane) => {
    const { sizeimage = 0, bytesperline = 0 } = format.plane_fmt[plane] ?? {};
    const bytes = (): Buffer =>
      pattern(Math.min(sizeimage, length, MAX_PATTERN_BYTES), bytesperline, sequence);
    const file = files.find({ node, index, plane });
    if (memory === MEMORY.USERPTR) caller.write(BigInt(place), bytes());
    else if (file) overwrite(file, bytes());
  });
}

/** After EXPBUF: the answer, with a descriptor that is open in the program. */
export async function exportPlane(
  call: BufferCall,
  out: IoctlArgument<'VIDIOC_EXPBUF'>,
): Promise<{ out: unknown } | KernelError> {
  const file = planeFile(call, { node: call.node, index: out.index, plane: out.plane });
  call.files.export(file);
  const fd = await call.caller.openFile(file.path, out.flags);
  return fd === undefined ? refuse('ENOMEM', 'the program can open no more files') : { out: { ...out, fd } };
}
