/** What the display driver asks of its pipeline. */
import { dlmAddress, hardwareAddress } from '../../events/address.js';
import { must } from '../../events/json.js';
import type { DisplayMode, Framebuffer } from '../../events/messages/vsp1.js';
import { ERRNOS, refuse, type KernelError } from '../../uapi/errno.js';
import { fourccName } from '../../uapi/fourcc.js';
import { findPixelFormat } from '../../uapi/vsp1-formats.js';
import { reply, reportViolation, warn, type Delivery, type Port } from '../kit/port.js';
import { engineAddress, type On } from '../vsp1-engine/context.js';
import { formatAt } from '../vsp1-entities/pad-rules.js';
import { deviceOf, findUnit } from '../vsp1-entities/unit.js';
import { withListCommitted } from './commit.js';
import { outputOf } from './compose.js';
import { hasMember, type DisplayContext } from './context.js';
import { withBlender, withoutPlanes } from './members.js';

type Update = Partial<DisplayContext> | undefined;

/** The display driver keeps the timings to itself, so this is assumed: 45 lines in 1125, as in 1080p. */
const BLANKING_SHARE = 45 / 1125;

/** These are functions inside the kernel, so a failure is a negative return value and sets no errno. */
function giveBack(port: Port, caller: string, error?: KernelError): undefined {
  const result = error
    ? { out: { ret: -ERRNOS[error.errno][0] }, reason: error.reason }
    : { out: { ret: 0 } };
  return reply(port, caller, result);
}

function modeRefusal(port: Port, index: number, mode: DisplayMode): KernelError | undefined {
  const [, lif] = outputOf(deviceOf(port.view.board), index, mode);
  const { width, height } = formatAt(lif.state, 0);
  return width === mode.width && height === mode.height
    ? undefined
    : refuse(
        'EPIPE',
        `pipeline ${index} cannot put out ${mode.width}x${mode.height}; the nearest size is ${width}x${height}`,
      );
}

function formatRefusal(port: Port, { pixelformat }: Framebuffer): KernelError | undefined {
  const { generation, model } = deviceOf(port.view.board).variant;
  return findPixelFormat(generation, pixelformat)
    ? undefined
    : refuse('EINVAL', `a ${model} does not take the pixel format "${fourccName(pixelformat)}"`);
}

function startEngine(port: Port, index: number, { periodNs, interlaced }: DisplayMode): void {
  const blankingNs = Math.round(periodNs * BLANKING_SHARE);
  port.send(engineAddress(index), {
    type: 'engine.start',
    data: { activeNs: periodNs - blankingNs, blankingNs, interlaced },
  });
}

/** Why the open call fails, now that it has its blender. */
function callRefusal({ index, mode, call }: DisplayContext, port: Port): KernelError | undefined {
  return call?.enables ? modeRefusal(port, index, must(mode, 'mode')) : undefined;
}

export const callGuards = {
  modeFits: ({ index }: DisplayContext, { data, port }: On<'du.enable'>): boolean =>
    !modeRefusal(port, index, data),
  endsEnabled: (display: DisplayContext, { port }: Delivery): boolean =>
    display.enabled || (!!display.call?.enables && !callRefusal(display, port)),
  hasBlender: ({ blender }: DisplayContext): boolean => !!blender,
  cannotFlush: ({ mode }: DisplayContext, { data: { writeback }, port }: On<'du.flush'>): boolean =>
    !mode?.width || (!!writeback && !!formatRefusal(port, writeback)),
};

export const callActions = {
  beginEnable: (_: DisplayContext, { data, source }: On<'du.enable'>): Update => ({
    mode: data,
    underruns: 0,
    call: { caller: source, enables: true },
  }),

  beginFlush: (_: DisplayContext, { data: { writeback, crc = null }, source }: On<'du.flush'>): Update => ({
    crc,
    call: { caller: source, enables: false, ...(writeback && { writeback }) },
  }),

  /** An enable that fails keeps the blender that it took. */
  finishCall(before: DisplayContext, { port }: Delivery): Update {
    const { caller, enables, writeback } = must(before.call, 'call');
    const error = callRefusal(before, port);
    const display = error ? withBlender(port.view, before) : withListCommitted(port, before, writeback);
    const starts = enables && !error;
    if (starts) startEngine(port, display.index, must(display.mode, 'mode'));
    giveBack(port, caller, error);
    return { ...display, enabled: display.enabled || starts, call: null };
  },

  skipFlush(
    { index }: DisplayContext,
    { data: { writeback, crc = null }, port, source }: On<'du.flush'>,
  ): Update {
    const refusal = writeback && formatRefusal(port, writeback);
    if (refusal) warn(port, `the flush is dropped: ${refusal.reason}`);
    else
      reportViolation(
        port,
        'flush-before-enable',
        `pipeline ${index} has no mode yet, and the driver divides by its width`,
      );
    giveBack(port, source);
    return { crc };
  },

  updatePlane(display: DisplayContext, { data: { rpf, plane }, port, source }: On<'du.plane'>): Update {
    const unit = findUnit(deviceOf(port.view.board), 'rpf', rpf);
    if (!unit)
      return giveBack(
        port,
        source,
        refuse('EINVAL', `there is no rpf.${rpf}; the last is rpf.${display.planes.length - 1}`),
      );
    const refusal = plane ? formatRefusal(port, plane) : undefined;
    giveBack(port, source, refusal);
    if (refusal) return undefined;
    const leaves = !plane && hasMember(display, unit);
    return {
      planes: display.planes.with(rpf, plane),
      ...(leaves && { leaving: [...display.leaving, unit.name] }),
    };
  },

  /** A reset stops the hardware at once. */
  disable(before: DisplayContext, { port, source }: Delivery): Update {
    const display = withoutPlanes(port, before);
    port.send(engineAddress(display.index), { type: 'engine.stop' });
    port.send(hardwareAddress(display.index), { type: 'hw.reset' });
    port.send(dlmAddress(display.index), { type: 'dlm.reset' });
    giveBack(port, source);
    return { ...display, enabled: false };
  },

  reportNotEnabled({ index }: DisplayContext, { port, source }: Delivery): Update {
    reportViolation(
      port,
      'disable-while-disabled',
      `pipeline ${index} is not enabled, and the driver follows its null blender`,
    );
    return giveBack(port, source);
  },
};
