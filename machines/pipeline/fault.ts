import type { LinkDescription, PadRef } from '../../events/board-description.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { FIELD, fieldName } from '../../uapi/colour.js';
import type { Errno, KernelError } from '../../uapi/errno.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import { linkText, padText } from '../media-device/graph.js';

export interface Mismatch {
  readonly field: string;
  readonly source: string;
  readonly sink: string;
}

/** One reason why a pipeline cannot start. */
export interface Fault extends KernelError {
  readonly kind: 'format' | 'dangling-stream' | 'must-connect' | 'busy' | 'driver';
  readonly link?: Pick<LinkDescription, 'source' | 'sink'>;
  readonly pad?: PadRef;
  readonly stream?: number;
  readonly mismatches?: readonly Mismatch[];
}

/** Keeps the fields whose two values differ. */
export function differing(
  fields: Readonly<Record<string, readonly [source: string | number, sink: string | number]>>,
): Mismatch[] {
  return Object.entries(fields)
    .filter(([, [source, sink]]) => source !== sink)
    .map(([field, [source, sink]]) => ({ field, source: String(source), sink: String(sink) }));
}

/** v4l2_subdev_link_validate_default(). A sink set to field "none" takes any field order. */
export function formatMismatches(source: BusFormat, sink: BusFormat): Mismatch[] {
  return differing({
    width: [source.width, sink.width],
    height: [source.height, sink.height],
    code: [busCodeName(source.code), busCodeName(sink.code)],
    ...(sink.field !== FIELD.NONE && { field: [fieldName(source.field), fieldName(sink.field)] }),
  });
}

/** No fault where nothing differs. */
export function formatFaults(
  link: LinkDescription,
  stream: number,
  mismatches: readonly Mismatch[],
  errno: Errno = 'EPIPE',
): Fault[] {
  if (mismatches.length === 0) return [];
  const differences = mismatches.map(
    ({ field, source, sink }) => `${field} is ${source} at the source and ${sink} at the sink`,
  );
  const reason = `link ${linkText(link)}, stream ${stream}: ${differences.join('; ')}`;
  return [
    { errno, reason, kind: 'format', link: { source: link.source, sink: link.sink }, stream, mismatches },
  ];
}

/** The pad that feeds a video node has no stream for it. */
export function unroutedFault({ source, sink }: LinkDescription, stream = 0, errno: Errno = 'EPIPE'): Fault {
  const reason = `${padText(source)} has no stream ${stream} for "${sink.entity}": no active route leads there`;
  return { errno, reason, kind: 'dangling-stream', link: { source, sink }, stream };
}
