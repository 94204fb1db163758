import type { VideoOps } from '../../../machines/driver/video-ops.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { PIXEL_FORMATS, pixelFormatOf } from '../../../uapi/pixel-formats.js';

type Codes = ReadonlyMap<number, readonly number[]>;

const known = new WeakMap<VideoOps, Codes>();

/** The pixel formats that a node takes, each with the bus codes that carry it. */
export function nodeCodes(view: BoardView, node: string): Codes {
  const ops = view.videoOps(node);
  let codes = known.get(ops);
  if (!codes) {
    const first = view.entity(node).videoFormat ?? ops.initialFormat;
    const taken = (ops.listFormats?.(0) ?? PIXEL_FORMATS.map(({ pixelformat }) => pixelformat)).filter(
      (pixelformat) => ops.tryFormat({ ...first, pixelformat }).pixelformat === pixelformat,
    );
    const codesOf = (format: number): readonly number[] =>
      ops.busCodesOf?.(format) ?? pixelFormatOf(format)?.busCodes ?? [];
    known.set(
      ops,
      (codes = new Map([first.pixelformat, ...taken].map((format) => [format, codesOf(format)]))),
    );
  }
  return codes;
}

/** The node's first format if that carries the code, or else one that does. Failing both, it keeps what it has. */
export function pixelFormatFor(view: BoardView, node: string, code: number): number {
  const [found] = [...nodeCodes(view, node)].find(([, codes]) => codes.includes(code)) ?? [];
  return found ?? view.queue(node).format.pixelformat;
}
