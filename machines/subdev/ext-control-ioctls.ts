/** Several controls in one call. Each writes its argument back even when it fails. */
import {
  CID_PRIVATE_BASE,
  CTRL_CLASS_MASK,
  CTRL_FLAG,
  CTRL_ID_MASK,
  CTRL_TYPE,
  CTRL_WHICH,
  MAX_CONTROLS_IN_A_CALL,
} from '../../uapi/controls.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import type { ExtControl, ExtControls } from '../../uapi/ioctls/controls.js';
import type { IoctlContext, IoctlTable, Outcome } from '../kit/ioctl-table.js';
import { range } from '../kit/numbers.js';
import type { SubdevContext } from './context.js';
import { grabRefusal, readValue, tryRefusal, withValue } from './control-changes.js';
import {
  bytesOfPayload,
  defaultOf,
  fitted,
  payloadBytes,
  payloadOfBytes,
  type ControlValue,
} from './control-values.js';
import { controlsOf, findControl, hasFlag, hasPayload, isCompound, type ControlSpec } from './controls.js';

type Mode = 'get' | 'try' | 'set';

/** One control of the call. A pass rewrites `item`, which user space gets back. */
interface Entry {
  readonly control: ControlSpec;
  item: ExtControl;
}
type Pass = (entry: Entry) => KernelError | undefined;

function askedValue({ control, item }: Entry): ControlValue {
  if (control.type === CTRL_TYPE.STRING) {
    const bytes = payloadOfBytes(control, item.ptr ?? [], Math.min(item.size, payloadBytes(control)));
    if (bytes.includes(0)) return bytes.slice(0, bytes.indexOf(0));
    // The kernel ends a short buffer at its last byte; a full one without a terminator is too long.
    return item.size > control.maximum ? bytes : bytes.slice(0, -1);
  }
  if (hasPayload(control)) return payloadOfBytes(control, item.ptr ?? [], item.size);
  if (control.type === CTRL_TYPE.INTEGER64) return Number(item.value64 ?? item.value ?? 0);
  return item.value ?? Number(BigInt.asIntN(32, BigInt(item.value64 ?? 0)));
}

function tooSmall(entry: Entry): KernelError {
  const [given, size] = [entry.item.size, payloadBytes(entry.control)];
  entry.item = { id: entry.item.id, size };
  return refuse('ENOSPC', `"${entry.control.name}" needs a buffer of ${size} bytes, not ${given}`);
}

function answer(entry: Entry, value: ControlValue | KernelError): KernelError | undefined {
  if (isError(value)) return value;
  const { id, size } = entry.item;
  if (typeof value === 'number')
    entry.item = {
      id,
      size,
      ...(entry.control.type === CTRL_TYPE.INTEGER64 ? { value64: value } : { value: value | 0 }),
    };
  else if (entry.control.type === CTRL_TYPE.STRING && size <= value.length) return tooSmall(entry);
  else entry.item = { id, size, ptr: bytesOfPayload(entry.control, value) };
  return undefined;
}

function checkSize(mode: Mode, entry: Entry): KernelError | undefined {
  if (!isCompound(entry.control)) return undefined;
  const size = payloadBytes(entry.control);
  if (entry.item.size >= size) entry.item = { ...entry.item, size, ptr: entry.item.ptr?.slice(0, size) };
  else if (mode === 'get') return tooSmall(entry);
  else return refuse('EFAULT', `"${entry.control.name}" takes ${size} bytes, not ${entry.item.size}`);
  return undefined;
}

function checkAccess(mode: Mode, entry: Entry): KernelError | undefined {
  const { control } = entry;
  if (mode === 'get')
    return hasFlag(control, CTRL_FLAG.WRITE_ONLY)
      ? refuse('EACCES', `"${control.name}" cannot be read`)
      : undefined;
  if (hasFlag(control, CTRL_FLAG.READ_ONLY)) return refuse('EACCES', `"${control.name}" is read-only`);
  const grabbed = mode === 'set' ? grabRefusal(control) : undefined;
  return grabbed ?? (hasPayload(control) ? undefined : answer(entry, fitted(control, askedValue(entry))));
}

function reachable(
  { context, port }: IoctlContext<SubdevContext>,
  which: number,
  asked: number,
): ControlSpec | KernelError {
  const id = asked & CTRL_ID_MASK;
  const isClass =
    which !== CTRL_WHICH.CUR_VAL && which !== CTRL_WHICH.DEF_VAL && which !== CTRL_WHICH.REQUEST_VAL;
  if (isClass && (id & CTRL_CLASS_MASK) !== which)
    return refuse('EINVAL', `control 0x${id.toString(16)} is not of the class 0x${which.toString(16)}`);
  if (id >= CID_PRIVATE_BASE) return refuse('EINVAL', 'the extended calls take no old-style private ids');
  const control = findControl(port.view, context, id);
  return !isError(control) && hasFlag(control, CTRL_FLAG.DISABLED)
    ? refuse('EINVAL', `"${control.name}" is disabled`)
    : control;
}

/** What is refused before any control is looked at. */
function callRefusal(
  mode: Mode,
  { context, port }: IoctlContext<SubdevContext>,
  ask: ExtControls,
): Outcome<SubdevContext, ExtControls> | undefined {
  if (ask.count > MAX_CONTROLS_IN_A_CALL)
    return refuse('EINVAL', `one call takes at most ${MAX_CONTROLS_IN_A_CALL} controls, not ${ask.count}`);
  const controls = controlsOf(port.view, context);
  if (isError(controls)) return controls;
  if (ask.which === CTRL_WHICH.REQUEST_VAL)
    return refuse(ask.request_fd < 0 ? 'EINVAL' : 'EBADR', 'this media device takes no requests');
  const out = { ...ask, error_idx: ask.count };
  if (ask.which === CTRL_WHICH.DEF_VAL && mode !== 'get')
    return { ...refuse('EINVAL', 'default values can only be read'), out };
  const which = ask.which & CTRL_CLASS_MASK;
  if (
    ask.count > 0 ||
    Object.values<number>(CTRL_WHICH).includes(which) ||
    controls.some(({ id }) => id === (which | 1))
  )
    return undefined;
  return {
    ...refuse('EINVAL', `"${context.name}" has no controls of the class 0x${which.toString(16)}`),
    out: { ...out, which },
  };
}

/**
 * Every control is checked before any is read or set. Only TRY says which one failed those checks: for
 * the others, error_idx equal to count promises that nothing was touched.
 */
function extControls(mode: Mode) {
  return (call: IoctlContext<SubdevContext>, ask: ExtControls): Outcome<SubdevContext, ExtControls> => {
    const refusal = callRefusal(mode, call, ask);
    if (refusal) return refusal;
    const which = ask.which & CTRL_CLASS_MASK;
    const given = range(ask.count).map((index) => ask.controls?.[index] ?? { id: 0, size: 0 });
    const entries: Entry[] = [];
    let update = call.context;
    const ended = (index: number, error?: KernelError): Outcome<SubdevContext, ExtControls> => {
      const controls = given.map((item, place) => entries[place]?.item ?? item);
      const done = { out: { ...ask, which, error_idx: index, controls }, update };
      return error ? { ...error, ...done } : done;
    };
    const unchecked = (index: number, error: KernelError): Outcome<SubdevContext, ExtControls> =>
      ended(mode === 'try' ? index : ask.count, error);

    const read: Pass = (entry) =>
      answer(
        entry,
        ask.which === CTRL_WHICH.DEF_VAL
          ? defaultOf(entry.control)
          : readValue(call.port.view, update, entry.control),
      );
    const write: Pass = (entry) => {
      if (entry.control.type === CTRL_TYPE.STRING && entry.item.size === 0)
        return refuse('ERANGE', `"${entry.control.name}" was given no text`);
      const value = fitted(entry.control, askedValue(entry));
      if (isError(value)) return value;
      if (mode === 'try')
        return tryRefusal(call.port.view, update, entry.control, value) ?? answer(entry, value);
      const next = withValue(call.port, update, entry.control, value, call);
      if (isError(next)) return next;
      update = next;
      return answer(entry, value);
    };

    for (const [index, item] of given.entries()) {
      const control = reachable(call, which, item.id);
      if (isError(control)) return unchecked(index, control);
      const entry = { control, item };
      entries.push(entry);
      const error = checkSize(mode, entry);
      if (error) return unchecked(index, error);
    }
    for (const [index, entry] of entries.entries()) {
      const error = checkAccess(mode, entry);
      if (error) return unchecked(index, error);
    }
    for (const [index, entry] of entries.entries()) {
      const error = (mode === 'get' ? read : write)(entry);
      if (error) return ended(index, error);
    }
    return ended(Math.max(ask.count - 1, 0));
  };
}

export const extControlIoctls: IoctlTable<SubdevContext> = {
  VIDIOC_G_EXT_CTRLS: extControls('get'),
  VIDIOC_TRY_EXT_CTRLS: extControls('try'),
  VIDIOC_S_EXT_CTRLS: extControls('set'),
};
