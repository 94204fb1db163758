/** What `why` answers. `why --json` prints these as they are, so the keys are the kernel's. */
import type { PadRef } from '../../events/board-description.js';
import type { Mismatch } from '../../machines/pipeline/fault.js';
import type { Errno } from '../../uapi/errno.js';

export const WHY_VERSION = 1;

export interface LinkName {
  readonly source: string;
  readonly source_pad: number;
  readonly sink: string;
  readonly sink_pad: number;
}

export interface Finding {
  /** It follows from the kernel's core or from a driver that we model, and it stops the stream. */
  readonly certain: boolean;
  readonly kind:
    | 'format'
    | 'node-format'
    | 'dangling-stream'
    | 'missing-route'
    | 'disabled-link'
    | 'must-connect'
    | 'no-source'
    | 'two-sources'
    | 'stale-selection'
    | 'busy'
    | 'driver';
  readonly message: string;
  readonly link?: LinkName;
  readonly pad?: PadRef;
  readonly stream?: number;
  readonly mismatches?: readonly Mismatch[];
}

/** One link on the way from the source to the node. A format is null where the dump shows none. */
export interface PathLink extends LinkName {
  readonly stream: number;
  readonly enabled: boolean;
  readonly source_format: string | null;
  readonly sink_format: string | null;
}

export interface NodeReport {
  readonly node: string;
  /** Null where the dump names no device node. */
  readonly device: string | null;
  /** Where the node's dump begins, in a paste that holds several. */
  readonly dump_line?: number;
  /** Null where STREAMON would succeed. */
  readonly errno: Errno | null;
  /** Nobody seems to have meant to use this node. */
  readonly unused: boolean;
  readonly path: readonly PathLink[];
  /** The pipeline's links that are at fault and not on the path. */
  readonly side_links: readonly PathLink[];
  readonly findings: readonly Finding[];
  /** Shell commands that start the stream on the model. */
  readonly fix: readonly string[];
  /** Commands for the node formats that the dump leaves out, and that the answer takes for granted. */
  readonly assumes: readonly string[];
  /** What cannot be known. */
  readonly notes: readonly string[];
}

export interface WhyReport {
  readonly version: typeof WHY_VERSION;
  readonly nodes: readonly NodeReport[];
  /** The faults of a graph that shows no video node, as a cut dump may. */
  readonly findings: readonly Finding[];
}

export function linkName({ source, sink }: { source: PadRef; sink: PadRef }): LinkName {
  return { source: source.entity, source_pad: source.pad, sink: sink.entity, sink_pad: sink.pad };
}

export function sameLink(a: LinkName | undefined, b: LinkName): boolean {
  return (
    a?.source === b.source && a.source_pad === b.source_pad && a.sink === b.sink && a.sink_pad === b.sink_pad
  );
}

/** The same for two nodes' findings of one fault, whose messages may differ. */
export function placeKey({ kind, link, pad, stream }: Finding): string {
  return JSON.stringify([kind, link, pad, stream]);
}

/** Whether one node's answer says all that another's does. */
export function covers(leader: NodeReport, node: NodeReport): boolean {
  const places = ({ findings }: NodeReport): string[] =>
    findings.filter(({ kind }) => kind !== 'stale-selection').map(placeKey);
  const [own, led] = [places(node), places(leader)];
  return (
    leader.errno === node.errno &&
    (own.length > 0
      ? leader.dump_line === node.dump_line && own.every((place) => led.includes(place))
      : led.length === 0) &&
    node.fix.every((line) => leader.fix.includes(line))
  );
}
