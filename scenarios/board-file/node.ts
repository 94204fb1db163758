import type { NodeFormat, NodeOptions } from '../../drivers/described/options.js';
import { subdevOptions } from '../../drivers/described/subdev.js';
import type { EntityDescription, LinkDescription } from '../../events/board-description.js';
import type { JsonObject } from '../../events/json.js';
import { FUNCTION, PAD } from '../../uapi/media.js';
import { PIXEL_FORMATS, pixelFormatsOfCode, type PixelFormat } from '../../uapi/pixel-formats.js';
import { BUF_TYPE } from '../../uapi/video.js';
import type { NodeEntry } from './shape.js';
import { sizesOf } from './sizes.js';
import { XILINX } from './subdev.js';
import type { Where } from './where.js';

/** A node's formats depend on its links, so they come later. */
export function bareNode({ name, driver }: NodeEntry): EntityDescription {
  return {
    name,
    kind: 'video',
    function: FUNCTION.IO_V4L,
    pads: [driver ? PAD.SINK : PAD.SINK | PAD.MUST_CONNECT],
    driver,
  };
}

/** The codes that the pads behind a node list; nothing where one of them takes any. */
export function arrivingCodes(
  node: string,
  entities: readonly EntityDescription[],
  links: readonly LinkDescription[],
): number[] | undefined {
  const lists = links
    .filter(({ sink }) => sink.entity === node)
    .map(({ source }) => {
      const entity = entities.find(({ name }) => name === source.entity);
      return (entity && entity.driver !== XILINX && subdevOptions(entity).pads[source.pad]?.codes) || [];
    });
  return lists.length > 0 && lists.every((codes) => codes.length > 0) ? lists.flat() : undefined;
}

function misfit(entry: NodeEntry, { encoding, separatePlanes }: PixelFormat): string | undefined {
  if ((encoding === 'meta') !== (entry.function === 'metadata-capture'))
    return `is not for a ${entry.function} node`;
  return separatePlanes && !entry['multi-planar'] ? 'needs "multi-planar: true"' : undefined;
}

function formatsOf(entry: NodeEntry, arriving: readonly number[] | undefined, where: Where): NodeFormat[] {
  if (!entry.formats) {
    const usable = [...new Set(arriving?.flatMap(pixelFormatsOfCode) ?? PIXEL_FORMATS)].filter(
      (format) => format.busCodes.length > 0 && format.packing !== 'ipu3' && !misfit(entry, format),
    );
    if (usable.length === 0)
      where.fail(`no pixel format stores what reaches "${entry.name}" as it is; list its "formats"`);
    return usable.map(({ pixelformat, busCodes }) => ({ pixelformat, codes: busCodes }));
  }
  return entry.formats.map((given, index) => {
    const [format, codes] = 'codes' in given ? [given.pixelformat, given.codes] : [given, given.busCodes];
    const unconverted =
      codes.length === 0 && 'is always converted from another format; write {pixelformat: …, codes: […]}';
    const fault = misfit(entry, format) ?? unconverted;
    return fault
      ? where.in('formats', index).fail(`${format.name} ${fault}`)
      : { pixelformat: format.pixelformat, codes };
  });
}

export function nodeOptions(
  entry: NodeEntry,
  arriving: readonly number[] | undefined,
  where: Where,
): JsonObject | undefined {
  const imageKeys = ['sizes', 'scales', 'line-align', 'multi-planar'] as const;
  if (entry.driver)
    return void where.forbid(
      entry,
      [...imageKeys, 'formats', 'min-queued-buffers'],
      'is decided by the xilinx driver',
    );
  const isMetadata = entry.function === 'metadata-capture';
  if (isMetadata) where.forbid(entry, imageKeys, 'is not for a metadata node');
  const imageType = entry['multi-planar'] ? BUF_TYPE.VIDEO_CAPTURE_MPLANE : BUF_TYPE.VIDEO_CAPTURE;
  const options: NodeOptions = {
    bufferType: isMetadata ? BUF_TYPE.META_CAPTURE : imageType,
    formats: formatsOf(entry, arriving, where),
    sizes: sizesOf(entry.sizes, where.in('sizes')),
    lineAlignBytes: entry['line-align'] ?? 1,
    scales: entry.scales,
    minQueuedBuffers: entry['min-queued-buffers'] ?? 0,
  };
  return options as unknown as JsonObject;
}
