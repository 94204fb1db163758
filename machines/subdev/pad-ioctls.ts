import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import type { IoctlArgument } from '../../uapi/ioctls/index.js';
import { route as routeStruct } from '../../uapi/ioctls/subdev.js';
import { KERNEL_VERSION } from '../../uapi/media.js';
import { zeroFilled } from '../../uapi/struct-values.js';
import { CLIENT_CAP, MAX_ROUTES, SUBDEV_CAP, TARGET, WHICH } from '../../uapi/subdev.js';
import type { PadAnswer, PadOp, SubdevCall, SubdevOps } from '../driver/subdev-ops.js';
import { noSuchIoctl, type IoctlContext, type IoctlTable, type Outcome } from '../kit/ioctl-table.js';
import { range } from '../kit/numbers.js';
import { findEntity } from '../media-device/lookup.js';
import { activeCall, handleOf, withHandle, type SubdevContext } from './context.js';
import { tellUnder } from './locks.js';
import { callPadOp, type PadAsk } from './pad-ops.js';
import { routeEndRefusal } from './routing.js';

type Call = IoctlContext<SubdevContext>;
type Access = 'reads' | 'writes';
type CropAsk = IoctlArgument<'VIDIOC_SUBDEV_S_CROP'>;
type RoutingAsk = IoctlArgument<'VIDIOC_SUBDEV_S_ROUTING'>;

const opsOf = ({ context, port }: Call): SubdevOps => port.view.subdevOps(context.name);
const hasClientCap = ({ context, fh }: Call, cap: number): boolean =>
  !!(handleOf(context, fh).clientCaps & cap);

export function readOnlyRefusal(
  { context, port }: Call,
  which: number = WHICH.ACTIVE,
): KernelError | undefined {
  const { view } = port;
  const readOnly =
    view.entity(context.name).node === 'read-only' || findEntity(view.graph(), context.name)?.node?.readOnly;
  if (which === WHICH.TRY || !readOnly) return undefined;
  return refuse(
    'EPERM',
    `the node of "${context.name}" is read-only: only its bridge driver may change the active state`,
  );
}

function callOn({ context, fh, port }: Call, which: number): SubdevCall {
  const call = activeCall(port.view, context);
  return which === WHICH.TRY ? { ...call, state: handleOf(context, fh).tryState } : call;
}

function stored(
  { context, fh, port }: Call,
  which: number,
  { state, kept, tell }: PadAnswer<unknown>,
): Partial<SubdevContext> {
  const sharesLock = which !== WHICH.TRY || port.view.subdevOps(context.name).sharedLock;
  tellUnder(port, sharesLock ? 'state' : undefined, tell);
  const update = kept === undefined ? {} : { kept };
  if (!state) return update;
  return {
    ...update,
    ...(which === WHICH.TRY ? withHandle(context, fh, { tryState: state }) : { active: state }),
  };
}

function padIoctl<Ask extends PadAsk>(access: Access, pick: (ops: SubdevOps) => PadOp<Ask> | undefined) {
  return (call: Call, given: Ask): Outcome<SubdevContext, Ask> => {
    const refusal = access === 'writes' && readOnlyRefusal(call, given.which);
    if (refusal) return refusal;
    // Programs from before the streams API leave rubbish in this field.
    const ask = hasClientCap(call, CLIENT_CAP.STREAMS) ? given : { ...given, stream: 0 };
    const answer = callPadOp(callOn(call, ask.which), pick(opsOf(call)), ask);
    return isError(answer)
      ? answer
      : { out: { ...ask, ...answer.out }, update: stored(call, ask.which, answer) };
  };
}

function intervalIoctl(
  access: Access,
  op: 'getInterval' | 'setInterval',
): IoctlTable<SubdevContext>['VIDIOC_SUBDEV_S_FRAME_INTERVAL'] {
  const handler = padIoctl(access, (ops) => ops[op]);
  return (call, ask) =>
    handler(call, hasClientCap(call, CLIENT_CAP.INTERVAL_USES_WHICH) ? ask : { ...ask, which: WHICH.ACTIVE });
}

function cropIoctl(access: Access, op: 'getSelection' | 'setSelection') {
  const handler = padIoctl(access, (ops) => ops[op]);
  return (call: Call, { which, pad, stream, rect }: CropAsk): Outcome<SubdevContext, CropAsk> => {
    const { out, ...rest } = handler(call, { which, pad, stream, target: TARGET.CROP, flags: 0, r: rect });
    return out ? { ...rest, out: { which, pad, stream: out.stream, rect: out.r } } : rest;
  };
}

function routingRefusal(call: Call, ask: RoutingAsk): KernelError | undefined {
  if (ask.len_routes > MAX_ROUTES)
    return refuse('E2BIG', `len_routes is ${ask.len_routes}; the kernel copies at most ${MAX_ROUTES}`);
  return opsOf(call).streams ? undefined : noSuchIoctl(call.context.name, 'routing');
}

function routingAnswer(ask: RoutingAsk, { routes }: SubdevCall['state']): RoutingAsk {
  return { ...ask, num_routes: routes.length, routes: routes.slice(0, ask.len_routes) };
}

export const padIoctls: IoctlTable<SubdevContext> = {
  VIDIOC_SUBDEV_G_FMT: padIoctl('reads', (ops) => ops.getFormat),
  VIDIOC_SUBDEV_S_FMT: padIoctl('writes', (ops) => ops.setFormat),
  VIDIOC_SUBDEV_G_SELECTION: padIoctl('reads', (ops) => ops.getSelection),
  VIDIOC_SUBDEV_S_SELECTION: padIoctl('writes', (ops) => ops.setSelection),
  VIDIOC_SUBDEV_G_CROP: cropIoctl('reads', 'getSelection'),
  VIDIOC_SUBDEV_S_CROP: cropIoctl('writes', 'setSelection'),
  VIDIOC_SUBDEV_G_FRAME_INTERVAL: intervalIoctl('reads', 'getInterval'),
  VIDIOC_SUBDEV_S_FRAME_INTERVAL: intervalIoctl('writes', 'setInterval'),
  VIDIOC_SUBDEV_ENUM_MBUS_CODE: padIoctl('reads', (ops) => ops.enumCode),
  VIDIOC_SUBDEV_ENUM_FRAME_SIZE: padIoctl('reads', (ops) => ops.enumSize),
  VIDIOC_SUBDEV_ENUM_FRAME_INTERVAL: padIoctl('reads', (ops) => ops.enumInterval),

  VIDIOC_SUBDEV_G_ROUTING: (call, ask) =>
    routingRefusal(call, ask) ?? { out: routingAnswer(ask, callOn(call, ask.which).state) },

  VIDIOC_SUBDEV_S_ROUTING(call, ask) {
    const early = routingRefusal(call, ask) ?? readOnlyRefusal(call, ask.which);
    if (early) return early;
    if (ask.num_routes > ask.len_routes)
      return refuse('EINVAL', `num_routes (${ask.num_routes}) exceeds len_routes (${ask.len_routes})`);
    const target = callOn(call, ask.which);
    const routes = range(ask.num_routes).map((index) => ask.routes?.[index] ?? zeroFilled(routeStruct));
    const answer =
      routeEndRefusal(target.entity, routes) ??
      opsOf(call).setRouting?.(target, { which: ask.which, routes }) ??
      {};
    if (isError(answer)) return answer;
    // The kernel keeps each stream's enabled flag beside its format, so a new table forgets that too.
    const forgotten = answer.state && ask.which !== WHICH.TRY && { enabled: {} };
    return {
      out: routingAnswer(ask, answer.state ?? target.state),
      update: { ...stored(call, ask.which, answer), ...forgotten },
    };
  },

  VIDIOC_SUBDEV_QUERYCAP(call) {
    const capabilities =
      (readOnlyRefusal(call) ? SUBDEV_CAP.RO_SUBDEV : 0) | (opsOf(call).streams ? SUBDEV_CAP.STREAMS : 0);
    return { out: { version: KERNEL_VERSION, capabilities } };
  },

  VIDIOC_SUBDEV_G_CLIENT_CAP: ({ context, fh }) => ({
    out: { capabilities: handleOf(context, fh).clientCaps },
  }),

  VIDIOC_SUBDEV_S_CLIENT_CAP({ context, fh }, ask) {
    const capabilities = Number(
      BigInt(ask.capabilities) & BigInt(CLIENT_CAP.STREAMS | CLIENT_CAP.INTERVAL_USES_WHICH),
    );
    return { out: { capabilities }, update: withHandle(context, fh, { clientCaps: capabilities }) };
  },
};
