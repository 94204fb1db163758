/** Steps on a VSP1 that feeds a display, as the display driver takes them. */
import * as z from 'zod';
import type { Client } from '../../actors/client.js';
import { displayState } from '../../drivers/vsp1/display-calls.js';
import { InputError } from '../../events/input-error.js';
import { managerOf } from '../../machines/dl-manager/context.js';
import { displayAddress, displayOf } from '../../machines/vsp1-display/context.js';
import { ERRNOS, refuse, type Errno } from '../../uapi/errno.js';
import { findPixelFormat } from '../../uapi/vsp1-formats.js';
import { parsedText, u32 } from '../fields.js';
import { parseFourcc } from '../pixel-format-name.js';
import { stepKind, type StepKinds, type StepOutcome } from './step.js';

const FLIP_TIMEOUT_NS = 10e9;

const pipe = u32.default(0).describe('The display pipeline');
const rpf = u32.default(0).describe('The RPF that reads the plane');
const address = u32.min(1);
const memory = {
  address: z
    .union([address, z.array(address).min(1).max(3)])
    .describe('The bus address, or that of each plane'),
  pixelformat: parsedText('A four-character code', parseFourcc).prefault('XR24'),
  pitch: u32.optional().describe('Bytes a line; as few as fit, if left out'),
};

/** A negative return value becomes its errno. */
function called(client: Client, call: string, argument: object): StepOutcome {
  const { out, reason = '' } = client.call({ call, in: argument });
  const { ret = 0 } = out as { ret?: number };
  const errno = ret < 0 && (Object.keys(ERRNOS) as Errno[]).find((name) => ERRNOS[name][0] === -ret);
  return errno ? refuse(errno, reason) : { out };
}

function modeSize({ board: { view } }: Client, index: number): { width: number; height: number } {
  if (!view.addresses('vsp1-display').includes(displayAddress(index)))
    throw new InputError(`board "${view.board.name}" has no display pipeline ${index}`);
  return displayOf(view, index).mode ?? { width: 0, height: 0 };
}

function tightPitch(pixelformat: number, width: number): number {
  return ((width * (findPixelFormat(2, pixelformat)?.bits[0] ?? 0)) / 8) >>> 0;
}

const planeSettings = z.strictObject({
  pipe,
  rpf,
  ...memory,
  width: u32.optional().describe("The mode's, if left out"),
  height: u32.optional().describe("The mode's, if left out"),
  'crop-left': z.int32().min(0).default(0),
  'crop-top': z.int32().min(0).default(0),
  left: z.int32().min(0).default(0).describe('On the screen'),
  top: z.int32().min(0).default(0).describe('On the screen'),
  zpos: u32.optional().describe("The RPF's number, if left out"),
  alpha: z.int().min(0).max(255).optional(),
  premultiplied: z.boolean().optional(),
});

function updatePlane(client: Client, given: z.infer<typeof planeSettings>): StepOutcome {
  const mode = modeSize(client, given.pipe);
  const { width = mode.width, height = mode.height, pixelformat, left, top, zpos, alpha } = given;
  const [addr, addr_c0, addr_c1] = [given.address].flat();
  return called(client, 'du.plane', {
    pipe: given.pipe,
    rpf: given.rpf,
    addr,
    addr_c0,
    addr_c1,
    width,
    height,
    left,
    top,
    zpos,
    alpha,
    pixelformat,
    pitch: given.pitch ?? tightPitch(pixelformat, given['crop-left'] + width),
    src_left: given['crop-left'],
    src_top: given['crop-top'],
    premult: Number(!!given.premultiplied),
  });
}

/** Sleeps until no list waits for the screen, as a compositor waits for its page-flip event. */
function awaitScreen({ board }: Client, index: number): StepOutcome {
  if (!board.advanceUntil(() => managerOf(board.view, index).queued === null, FLIP_TIMEOUT_NS))
    return refuse(
      'ETIMEDOUT',
      `the flip on pipeline ${index} did not complete within ${FLIP_TIMEOUT_NS / 1e9} s`,
    );
  const { sequence, underruns } = displayOf(board.view, index);
  return { out: { ...displayState(board.view, index), sequence, underruns } };
}

const flushSettings = z.strictObject({
  pipe,
  writeback: z.strictObject(memory).optional().describe('Also writes one frame to memory'),
  crc: z
    .union([z.literal('output'), u32])
    .optional()
    .describe('Routes the output, or the plane at this position from the bottom, through the UIF'),
  wait: z.boolean().optional().describe('Lets time pass until the list is on screen'),
});

function flush(client: Client, { pipe, writeback, crc, wait }: z.infer<typeof flushSettings>): StepOutcome {
  const [writeback_addr, writeback_c0, writeback_c1] = [writeback?.address].flat();
  const outcome = called(client, 'du.flush', {
    pipe,
    ...(writeback && {
      writeback_addr,
      writeback_c0,
      writeback_c1,
      writeback_format: writeback.pixelformat,
      writeback_pitch: writeback.pitch ?? tightPitch(writeback.pixelformat, modeSize(client, pipe).width),
    }),
    ...(crc !== undefined && (crc === 'output' ? { crc_source: 2 } : { crc_source: 1, crc_index: crc })),
  });
  return wait ? awaitScreen(client, pipe) : outcome;
}

const modeSettings = z.strictObject({
  pipe,
  width: u32,
  height: u32,
  interlaced: z.boolean().optional(),
  refresh: z.number().min(1).max(1000).default(60).describe('Frames a second, or fields if interlaced'),
});

export const DISPLAY_STEPS: StepKinds = {
  'display-on': stepKind(
    modeSettings.describe('Enables a display pipeline'),
    ({ client }, { interlaced, refresh, ...rest }) =>
      called(client, 'du.enable', {
        ...rest,
        interlaced: Number(!!interlaced),
        millihertz: Math.round(1000 * refresh),
      }),
  ),
  'display-off': stepKind(
    z.strictObject({ pipe }).describe('Disables a display pipeline'),
    ({ client }, given) => called(client, 'du.disable', given),
  ),
  plane: stepKind(planeSettings.describe('Updates a plane, for the next flush'), ({ client }, given) =>
    updatePlane(client, given),
  ),
  'plane-off': stepKind(
    z.strictObject({ pipe, rpf }).describe('Switches a plane off, for the next flush'),
    ({ client }, given) => called(client, 'du.plane', given),
  ),
  flush: stepKind(
    flushSettings.describe('Commits a display list with the planes as they are'),
    ({ client }, given) => flush(client, given),
  ),
  flip: stepKind(
    planeSettings.describe('Updates a plane, flushes, and waits until it is on screen'),
    ({ client }, given) => {
      const updated = updatePlane(client, given);
      return updated && 'errno' in updated ? updated : flush(client, { pipe: given.pipe, wait: true });
    },
  ),
};
