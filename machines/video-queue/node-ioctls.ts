/** What a node says of itself: its capabilities, and the one input or output that the core gives it. */
import { refuse, type KernelError } from '../../uapi/errno.js';
import { KERNEL_VERSION } from '../../uapi/media.js';
import { CAP, INPUT_TYPE_CAMERA, isOutput, OUTPUT_TYPE_ANALOG } from '../../uapi/video.js';
import { noSuchIoctl, type IoctlContext, type IoctlTable } from '../kit/ioctl-table.js';
import type { QueueContext } from './context.js';
import { priorityRefusal } from './priority.js';

type Call = IoctlContext<QueueContext>;
type Side = 'input' | 'output';

function sideRefusal({ context: { name }, port }: Call, side: Side): KernelError | undefined {
  const { capability, bufferType } = port.view.videoOps(name);
  const hasSide = capability.deviceCaps & CAP.IO_MC && isOutput(bufferType) === (side === 'output');
  return hasSide ? undefined : noSuchIoctl(name, `${side}s`);
}

function indexRefusal({ context }: Call, side: Side, index: number): KernelError | undefined {
  return index === 0 ? undefined : refuse('EINVAL', `"${context.name}" has only ${side} 0, not ${index}`);
}

function select(call: Call, side: Side, index: number): KernelError | { out: { index: number } } {
  return (
    sideRefusal(call, side) ?? priorityRefusal(call) ?? indexRefusal(call, side, index) ?? { out: { index } }
  );
}

function connector({ context: { name }, port }: Call): {
  index: 0;
  name: string;
  audioset: 0;
  std: 0;
  capabilities: 0;
} {
  return {
    index: 0,
    name: (port.view.entity(name).kernelName ?? name).slice(0, 31),
    audioset: 0,
    std: 0,
    capabilities: 0,
  };
}

export const nodeIoctls: IoctlTable<QueueContext> = {
  VIDIOC_QUERYCAP({ context, port: { view } }) {
    const {
      driver,
      card,
      busInfo,
      deviceCaps,
      capabilities = deviceCaps,
    } = view.videoOps(context.name).capability;
    return {
      out: {
        driver,
        card: card.slice(0, 31),
        bus_info: busInfo ?? view.board.media?.busInfo ?? '',
        version: view.board.media?.version ?? KERNEL_VERSION,
        capabilities: (capabilities | CAP.DEVICE_CAPS | CAP.EXT_PIX_FORMAT) >>> 0,
        device_caps: deviceCaps | CAP.EXT_PIX_FORMAT,
      },
    };
  },

  VIDIOC_ENUMINPUT: (call, { index }) =>
    sideRefusal(call, 'input') ??
    indexRefusal(call, 'input', index) ?? {
      out: { ...connector(call), type: INPUT_TYPE_CAMERA, tuner: 0, status: 0 },
    },
  VIDIOC_G_INPUT: (call) => sideRefusal(call, 'input') ?? { out: { index: 0 } },
  VIDIOC_S_INPUT: (call, { index }) => select(call, 'input', index),

  VIDIOC_ENUMOUTPUT: (call, { index }) =>
    sideRefusal(call, 'output') ??
    indexRefusal(call, 'output', index) ?? {
      out: { ...connector(call), type: OUTPUT_TYPE_ANALOG, modulator: 0 },
    },
  VIDIOC_G_OUTPUT: (call) => sideRefusal(call, 'output') ?? { out: { index: 0 } },
  VIDIOC_S_OUTPUT: (call, { index }) => select(call, 'output', index),
};
