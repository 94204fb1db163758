import type { BoardView } from '../../../machines/driver/view.js';
import { fourcc } from '../../../uapi/fourcc.js';
import { BUF_TYPE, isMultiPlanar } from '../../../uapi/video.js';
import type { NodeFormat } from '../acts.js';
import { topic, type Move } from '../move.js';
import { BAD_SIZES, label, PAST_THE_END, SMALL } from './survey.js';

export function holdsImages(view: BoardView, node: string): boolean {
  return view.videoOps(node).bufferType < BUF_TYPE.META_CAPTURE;
}

export function wrongType(view: BoardView, node: string): number {
  const isPlainCapture = view.videoOps(node).bufferType === BUF_TYPE.VIDEO_CAPTURE;
  return isPlainCapture ? BUF_TYPE.VIDEO_OUTPUT : BUF_TYPE.VIDEO_CAPTURE;
}

export function nodeFormat(view: BoardView, node: string): NodeFormat {
  const { width, height, pixelformat } = view.queue(node).format;
  return { width, height, pixelformat };
}

export function formatArgument(view: BoardView, node: string, format: NodeFormat): { type: number } {
  const type = view.videoOps(node).bufferType;
  return { type, ...(holdsImages(view, node) && { [isMultiPlanar(type) ? 'pix_mp' : 'pix']: format }) };
}

export function videoFormatMoves(view: BoardView, node: string): Move[] {
  const move = topic('formats');
  const { bufferType: type, listFormats } = view.videoOps(node);
  const of = label(view, node);
  const format = { ...SMALL, pixelformat: listFormats?.(0).at(-1) ?? nodeFormat(view, node).pixelformat };
  return [
    move(`read the capabilities of ${of}`, (t) => t.ioctl(node, 'VIDIOC_QUERYCAP')),
    move(`list the formats of ${of}`, (t) => {
      for (const index of [0, PAST_THE_END]) t.ioctl(node, 'VIDIOC_ENUM_FMT', { type, index });
    }),
    move(`try formats that ${of} cannot have`, (t) => {
      for (const bad of [...BAD_SIZES, { pixelformat: fourcc('ZZZZ') }])
        t.ioctl(node, 'VIDIOC_TRY_FMT', formatArgument(view, node, { ...format, ...bad }));
      t.ioctl(node, 'VIDIOC_G_FMT', { type });
    }),
    move(`set a format on ${of}`, (t) => {
      t.ioctl(node, 'VIDIOC_S_FMT', formatArgument(view, node, format));
      t.ioctl(node, 'VIDIOC_G_FMT', { type });
    }),
    move(`give ${of} the wrong buffer type`, (t) => {
      for (const name of ['VIDIOC_ENUM_FMT', 'VIDIOC_G_FMT', 'VIDIOC_TRY_FMT', 'VIDIOC_S_FMT'] as const)
        t.ioctl(node, name, { type: wrongType(view, node) });
    }),
  ];
}
