/** Turns the kernel's faults into findings. */
import { factsOf } from '../../drivers/generic/facts.js';
import { hasRouting } from '../../drivers/generic/roles.js';
import type { LinkDescription } from '../../events/board-description.js';
import { linkText } from '../../machines/media-device/graph.js';
import type { Fault, Mismatch } from '../../machines/pipeline/fault.js';
import { nodeEnds } from '../../machines/pipeline/validate.js';
import { activeFormat } from '../../machines/subdev/pad-ops.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { touchesNode } from './faults.js';
import { padFormatOf, pixelFormatsFor } from './fix-node.js';
import { linkName, type Finding } from './report.js';
import { isModelled, knowsFormat, type Subject } from './subject.js';
import { mismatchTexts, pixelFormatText, withCodeNames } from './wording.js';

type Ends = Pick<LinkDescription, 'source' | 'sink'>;

export function whereText({ board: { view } }: Subject, link: Ends, stream: number): string {
  const isRouted = [link.source, link.sink].some(
    ({ entity }) => hasRouting(view, entity) && view.subdev(entity).active.routes.length > 1,
  );
  return isRouted || stream > 0 ? `${linkText(link)}, stream ${stream}` : linkText(link);
}

function nodeTexts(subject: Subject, ends: Ends, mismatches: readonly Mismatch[], target: string): string[] {
  const { view } = subject.board;
  const link = { ...ends, flags: 0 };
  const { node, isCapture } = nodeEnds(view, link);
  const [bus, { format }] = [padFormatOf(subject, link), view.queue(node)];
  const isCode = ({ field }: Mismatch): boolean => field === 'code' || field === 'pixelformat';
  const rest = mismatches.filter((mismatch) => !isCode(mismatch));
  return [
    ...(isCapture
      ? mismatchTexts(rest, ['the pad', 'the node'], [bus, format])
      : mismatchTexts(rest, ['the node', 'the pad'], [format, bus])),
    ...(bus && mismatches.some(isCode)
      ? [
          pixelFormatText(
            withCodeNames(subject, busCodeName(bus.code)),
            format.pixelformat,
            pixelFormatsFor(subject, node, bus.code).filter((other) => other !== format.pixelformat),
          ),
        ]
      : []),
    ...(knowsFormat(subject, node) ? [] : ['the node has no format that suits this pad']),
    ...(node === target
      ? []
      : [`"${node}" is idle, but it is in the same pipeline, so the kernel checks it too`]),
  ];
}

/** The core's own rules hold for any driver. How a node is compared with its pad is the driver's affair. */
function followsFromCore(subject: Subject, { kind, link, mismatches }: Fault): boolean {
  const { view } = subject.board;
  // A pad with no code often belongs to a driver that neither keeps formats nor compares them.
  const isUnknownCode = mismatches?.every(({ source, sink }) => [source, sink].includes(busCodeName(0)));
  if (kind === 'driver' || isUnknownCode) return false;
  return !link || (!touchesNode(view, link) && !factsOf(view.board).shiftsBits?.test(link.sink.entity));
}

export function faultFinding(subject: Subject, fault: Fault, target: string): Finding {
  const { view } = subject.board;
  const { link, pad, stream, kind } = fault;
  const mismatches = fault.mismatches?.map(({ field, source, sink }) => ({
    field,
    source: withCodeNames(subject, source),
    sink: withCodeNames(subject, sink),
  }));
  const base = {
    certain: isModelled(subject) || followsFromCore(subject, fault),
    kind,
    message: fault.reason.replace(/^link /, ''),
    ...(link && { link: linkName(link) }),
    ...(pad && { pad }),
    ...(stream !== undefined && { stream }),
    ...(mismatches && { mismatches }),
  };
  if (!link || !mismatches) return base;
  const where = whereText(subject, link, stream ?? 0);
  if (!touchesNode(view, link)) {
    const sizes = [link.source, link.sink].map((end) => activeFormat(view, end, stream));
    return {
      ...base,
      message: `${where}: ${mismatchTexts(mismatches, ['the source', 'the sink'], sizes).join('; ')}`,
    };
  }
  const quirk = fault.errno === 'EPIPE' ? [] : [`this driver says ${fault.errno} for it, not EPIPE`];
  return {
    ...base,
    kind: 'node-format',
    message: `${where}: ${[...nodeTexts(subject, link, mismatches, target), ...quirk].join('; ')}`,
  };
}
