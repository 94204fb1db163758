import { without } from '../../events/json.js';
import type { FileCall } from '../../events/messages/calls.js';
import { refuse } from '../../uapi/errno.js';
import { isInPipeline } from '../driver/steps.js';
import { reply, reportViolation, type Delivery } from '../kit/port.js';
import { activeCall, initialSubdev, newHandle, type SubdevContext } from './context.js';

type Update = Partial<SubdevContext> | undefined;

export const lifeActions = {
  open({ name, handles }: SubdevContext, { data, port, source }: Delivery<FileCall>): Update {
    reply(port, source);
    return { handles: { ...handles, [data.fh]: newHandle(port.view.subdevOps(name)) } };
  },

  close({ handles }: SubdevContext, { data, port, source }: Delivery<FileCall>): Update {
    reply(port, source);
    return { handles: without(handles, data.fh) };
  },

  /** The kernel neither refuses nor stops the stream, and the pipeline keeps its pointers to the pads. */
  unregister(subdev: SubdevContext, { port }: Delivery): Update {
    const cutOff = isInPipeline(activeCall(port.view, subdev));
    if (cutOff)
      reportViolation(
        port,
        'removed-while-streaming',
        `"${subdev.name}" goes away while a running pipeline holds its pads; stopping that pipeline touches freed memory`,
      );
    return { handles: {}, cutOff };
  },

  /** The driver's state goes with it. What is on the cable stays. */
  forget({ name, cutOff, receiver }: SubdevContext, { port: { view } }: Delivery): Update {
    const fresh = initialSubdev(view.entity(name), view.subdevOps(name));
    return {
      ...fresh,
      cutOff,
      receiver: fresh.receiver && receiver && { ...fresh.receiver, signal: receiver.signal },
    };
  },

  refuseAbsent: ({ name }: SubdevContext, { port, source }: Delivery): Update =>
    reply(
      port,
      source,
      refuse('ENODEV', `"${name}" is not registered, so the bridge has no sub-device to call`),
    ),
};
