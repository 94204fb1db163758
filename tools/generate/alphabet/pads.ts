/** Formats, selections and frame intervals of one sub-device. */
import type { EntityDescription } from '../../../events/board-description.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { BUS } from '../../../uapi/bus-codes.js';
import { FIELD } from '../../../uapi/colour.js';
import { TARGET, WHICH } from '../../../uapi/subdev.js';
import type { Endpoint } from '../acts.js';
import { SECOND_HANDLE } from '../branching-client.js';
import { topic, type Move } from '../move.js';
import {
  BAD_SIZES,
  codesOf,
  HUGE,
  NO_SUCH_CODE,
  padLabel,
  PAST_THE_END,
  sampleEndpoints,
  SMALL,
} from './survey.js';

const NO_SUCH_TARGET = 7;
const NO_SUCH_WHICH = 2;
const INNER_RECT = { left: 8, top: 8, width: 128, height: 96 };
const OUTER_RECT = { left: -8, top: 5000, ...HUGE };

const PAD_IOCTLS = [
  'VIDIOC_SUBDEV_G_FMT',
  'VIDIOC_SUBDEV_S_FMT',
  'VIDIOC_SUBDEV_G_SELECTION',
  'VIDIOC_SUBDEV_S_SELECTION',
  'VIDIOC_SUBDEV_G_CROP',
  'VIDIOC_SUBDEV_S_CROP',
  'VIDIOC_SUBDEV_G_FRAME_INTERVAL',
  'VIDIOC_SUBDEV_S_FRAME_INTERVAL',
  'VIDIOC_SUBDEV_ENUM_MBUS_CODE',
  'VIDIOC_SUBDEV_ENUM_FRAME_SIZE',
  'VIDIOC_SUBDEV_ENUM_FRAME_INTERVAL',
] as const;

export function active({ pad, stream }: Endpoint): { which: number; pad: number; stream: number } {
  return { which: WHICH.ACTIVE, pad, stream };
}

function formatMoves(view: BoardView, at: Endpoint, all: readonly Endpoint[]): Move[] {
  const move = topic('formats and selections');
  const [node, where, pad] = [at.entity, active(at), padLabel(view, at)];
  const [code = BUS.FIXED, otherCode = code] = codesOf(view, at);
  const format = { ...SMALL, code: otherCode, field: FIELD.NONE };
  return [
    move(`list the codes and sizes of ${pad}`, (t) => {
      for (const index of [0, PAST_THE_END])
        t.ioctl(node, 'VIDIOC_SUBDEV_ENUM_MBUS_CODE', { ...where, index });
      if (!t.ioctl(node, 'VIDIOC_SUBDEV_ENUM_FRAME_SIZE', { ...where, code })) return;
      t.ioctl(node, 'VIDIOC_SUBDEV_ENUM_FRAME_SIZE', { ...where, code, index: PAST_THE_END });
      t.ioctl(node, 'VIDIOC_SUBDEV_ENUM_FRAME_SIZE', { ...where, code: NO_SUCH_CODE });
    }),
    move(`try a format on ${pad}, which leaves the active one and other handles alone`, (t) => {
      const tried = { ...where, which: WHICH.TRY };
      if (!t.ioctl(node, 'VIDIOC_SUBDEV_S_FMT', { ...tried, format })) return;
      for (const ask of [tried, where]) t.ioctl(node, 'VIDIOC_SUBDEV_G_FMT', ask);
      t.call('open', { node }, SECOND_HANDLE);
      t.ioctl(SECOND_HANDLE, 'VIDIOC_SUBDEV_G_FMT', tried);
      t.call('close', undefined, SECOND_HANDLE);
    }),
    move(`set formats that ${pad} cannot have`, (t) => {
      for (const bad of [...BAD_SIZES, { code: NO_SUCH_CODE, field: FIELD.INTERLACED }])
        t.ioctl(node, 'VIDIOC_SUBDEV_S_FMT', { ...where, format: { ...format, ...bad } });
    }),
    move(`set a format on ${pad}, and read what follows from it`, (t) => {
      t.ioctl(node, 'VIDIOC_SUBDEV_S_FMT', { ...where, format });
      for (const other of all) t.ioctl(node, 'VIDIOC_SUBDEV_G_FMT', active(other));
    }),
    ...(['CROP', 'COMPOSE'] as const).map((name) =>
      move(`set the ${name.toLowerCase()} rectangle of ${pad} outside and inside its bounds`, (t) => {
        const ask = { ...where, target: TARGET[name] };
        t.ioctl(node, 'VIDIOC_SUBDEV_G_SELECTION', { ...where, target: TARGET[`${name}_BOUNDS`] });
        if (!t.ioctl(node, 'VIDIOC_SUBDEV_S_SELECTION', { ...ask, r: OUTER_RECT })) return;
        t.ioctl(node, 'VIDIOC_SUBDEV_S_SELECTION', { ...ask, r: INNER_RECT });
        t.ioctl(node, 'VIDIOC_SUBDEV_G_SELECTION', ask);
        for (const last of all.slice(-1)) t.ioctl(node, 'VIDIOC_SUBDEV_G_FMT', active(last));
      }),
    ),
    move(`set frame intervals on ${pad}`, (t) => {
      if (!t.ioctl(node, 'VIDIOC_SUBDEV_S_FRAME_INTERVAL', where)) return;
      for (const denominator of [1000, 15])
        t.ioctl(node, 'VIDIOC_SUBDEV_S_FRAME_INTERVAL', {
          ...where,
          interval: { numerator: 1, denominator },
        });
      t.ioctl(node, 'VIDIOC_SUBDEV_G_FRAME_INTERVAL', where);
    }),
  ];
}

/** The core checks these for every driver, so each refusal is kept once for the whole board. */
function argumentMoves(view: BoardView, entity: EntityDescription, at: Endpoint): Move[] {
  const move = topic('calls that are refused', { spare: true });
  const good = { ...active(at), code: codesOf(view, at)[0], ...SMALL, rect: INNER_RECT, r: INNER_RECT };
  const asks = Object.entries({
    'a pad that is not there': { pad: entity.pads.length + 1 },
    'a stream that is not there': { stream: 7 },
    'neither TRY nor ACTIVE': { which: NO_SUCH_WHICH },
    'an unknown target or index': { target: NO_SUCH_TARGET, index: PAST_THE_END },
    'sound arguments': {},
  });
  return [
    ...PAD_IOCTLS.flatMap((name) =>
      asks.map(([fault, change]) =>
        move(`${name} with ${fault}`, (t) => t.ioctl(entity.name, name, { ...good, ...change })),
      ),
    ),
    ...(['VIDIOC_SUBDEV_G_STD', 'VIDIOC_SUBDEV_S_STD', 'VIDIOC_SUBDEV_S_DV_TIMINGS'] as const).map((name) =>
      move(name, (t) => t.ioctl(entity.name, name)),
    ),
  ];
}

export function padMoves(view: BoardView, entity: EntityDescription): Move[] {
  const { name } = entity;
  const all = sampleEndpoints(view, entity);
  const move = topic('formats and selections');
  return [
    move(`read the capabilities of "${name}"`, (t) => {
      t.ioctl(name, 'VIDIOC_SUBDEV_QUERYCAP');
      t.ioctl(name, 'VIDIOC_SUBDEV_G_CLIENT_CAP');
    }),
    ...all.flatMap((at) => formatMoves(view, at, all)),
    ...argumentMoves(view, entity, all[0] ?? { entity: name, pad: 0, stream: 0 }),
  ];
}
