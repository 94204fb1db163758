import type { BoardDescription, EntityDescription, LinkDescription } from '../../events/board-description.js';
import { range } from '../../machines/kit/numbers.js';
import { isDefaultLink } from '../../machines/vsp1-entities/links.js';
import {
  deviceOfVariant,
  entityName,
  hasNode,
  isHistogram,
  nodeName,
  type Device,
  type Unit,
  type UnitType,
} from '../../machines/vsp1-entities/unit.js';
import { FUNCTION } from '../../uapi/media.js';
import { VARIANTS, type VariantName } from '../../uapi/vsp1-variants.js';
import { FIXED, link, OFF, ON, pads } from '../describe.js';

const FUNCTIONS: Readonly<Record<UnitType, number>> = {
  brs: FUNCTION.PROC_VIDEO_COMPOSER,
  bru: FUNCTION.PROC_VIDEO_COMPOSER,
  clu: FUNCTION.PROC_VIDEO_LUT,
  hgo: FUNCTION.PROC_VIDEO_STATISTICS,
  hgt: FUNCTION.PROC_VIDEO_STATISTICS,
  hsi: FUNCTION.PROC_VIDEO_PIXEL_ENC_CONV,
  hst: FUNCTION.PROC_VIDEO_PIXEL_ENC_CONV,
  lif: FUNCTION.PROC_VIDEO_PIXEL_FORMATTER,
  lut: FUNCTION.PROC_VIDEO_LUT,
  rpf: FUNCTION.PROC_VIDEO_PIXEL_FORMATTER,
  sru: FUNCTION.PROC_VIDEO_SCALER,
  uds: FUNCTION.PROC_VIDEO_SCALER,
  uif: FUNCTION.PROC_VIDEO_STATISTICS,
  wpf: FUNCTION.PROC_VIDEO_PIXEL_FORMATTER,
};

/** Video nodes register as they are made, and so come before every sub-device. */
function entitiesOf(device: Device): EntityDescription[] {
  const nodes = device.units.filter(hasNode).map((unit): EntityDescription => ({
    name: nodeName(device, unit),
    kind: 'video',
    function: FUNCTION.IO_V4L,
    pads: pads(unit.type === 'rpf' ? 'o' : 'i'),
  }));
  const subdevs = device.units.map((unit): EntityDescription => ({
    name: entityName(device, unit),
    kind: 'subdev',
    function: FUNCTIONS[unit.type],
    pads: pads(`${'i'.repeat(unit.sourcePad)}o`),
  }));
  return [...nodes, ...subdevs];
}

/** Any output can be routed to any input, but not between two units of a kind. */
function linksOf(device: Device): LinkDescription[] {
  const name = (unit: Unit): string => entityName(device, unit);
  const sources = device.units.filter((unit) => unit.type !== 'wpf' && !isHistogram(unit));
  const routes = (sink: Unit): LinkDescription[] =>
    sources
      .filter(({ type }) => type !== sink.type)
      .flatMap((source) =>
        range(sink.sourcePad).map((pad) =>
          link(name(source), source.sourcePad, name(sink), pad, isDefaultLink(source, sink) ? ON : OFF),
        ),
      );
  const nodeLink = (unit: Unit): LinkDescription =>
    unit.type === 'rpf'
      ? link(nodeName(device, unit), 0, name(unit), 0, FIXED)
      : link(name(unit), 1, nodeName(device, unit), 0, FIXED);
  return [
    ...device.units.filter(({ type }) => type !== 'rpf').flatMap(routes),
    ...device.units.filter(hasNode).map(nodeLink),
  ];
}

/**
 * A freshly probed VSP1. `variantOfRevision` finds the variant from a media device's hardware revision.
 *
 * @example
 * describeVsp1('vsp2-i', 'fe9a0000.vsp')
 */
export function describeVsp1(
  variantName: VariantName,
  deviceName: string,
  summary?: string,
): BoardDescription {
  const variant = VARIANTS[variantName];
  const board = {
    name: variantName,
    summary: summary ?? `Renesas ${variant.model}`,
    options: { variant: variantName, device: deviceName },
  };
  if (variant.displays) return { ...board, driver: 'vsp1-du', media: null, entities: [], links: [] };
  const device = deviceOfVariant(variant, deviceName);
  const media = {
    driver: 'vsp1',
    model: variant.model,
    busInfo: `platform:${deviceName}`,
    hwRevision: variant.version,
  };
  return { ...board, driver: 'vsp1', media, entities: entitiesOf(device), links: linksOf(device) };
}

export const VSP1_BOARDS = [
  describeVsp1(
    'vsp1-s',
    'fe928000.vsp',
    'Renesas VSP1-S: five inputs, four outputs, a blender, scalers, tables and histograms',
  ),
  describeVsp1('vsp2-i', 'fe9a0000.vsp', 'Renesas VSP2-I: scales and rotates one image, in partitions'),
  describeVsp1('vsp2-bd', 'fe960000.vsp', 'Renesas VSP2-BD: blends five images into one'),
  describeVsp1(
    'vsp2-d',
    'fea20000.vsp',
    'Renesas VSP2-D: five planes on one display, run by the display driver',
  ),
  describeVsp1(
    'vsp2-dl',
    'fea28000.vsp',
    'Renesas VSP2-DL: two displays that share five planes and hand the BRU over',
  ),
];
