import type { RegisterWrite } from '../../uapi/vsp1-display-list.js';
import { registerWrite, type Register } from '../../uapi/vsp1-registers.js';
import { bitIf, type Layout, type Stage, type Strip, type Writer } from './layout.js';
import { blenderWriter, cluWriter, sruWriter, switchedOn, udsWriter } from './processing-writes.js';
import { rpfWriter } from './rpf-writes.js';
import { hgoWriter, hgtWriter, lifWriter, uifWriter } from './tap-writes.js';
import type { Unit, UnitType } from './unit.js';
import { wpfWriter } from './wpf-writes.js';

interface Block {
  readonly writer: Writer;
  /** The register that says where its output goes or, for a histogram, where its input comes from. */
  readonly route?: Register;
  /** Its first instance's number in the data path router. */
  readonly node?: number;
  /** A blender has a number for each input too. */
  readonly inputNodes?: readonly number[];
}

const BLOCKS: Readonly<Record<UnitType, Block>> = {
  brs: { writer: blenderWriter, route: 'DPR_ILV_BRS_ROUTE', inputNodes: [38, 39] },
  bru: { writer: blenderWriter, route: 'DPR_BRU_ROUTE', node: 27, inputNodes: [23, 24, 25, 26, 49] },
  clu: { writer: cluWriter, route: 'DPR_CLU_ROUTE', node: 29 },
  hgo: { writer: hgoWriter, route: 'DPR_HGO_SMPPT' },
  hgt: { writer: hgtWriter, route: 'DPR_HGT_SMPPT' },
  hsi: { writer: switchedOn('HSI_CTRL'), route: 'DPR_HSI_ROUTE', node: 31 },
  hst: { writer: switchedOn('HST_CTRL'), route: 'DPR_HST_ROUTE', node: 30 },
  lif: { writer: lifWriter },
  lut: { writer: switchedOn('LUT_CTRL'), route: 'DPR_LUT_ROUTE', node: 22 },
  rpf: { writer: rpfWriter, route: 'DPR_RPFn_ROUTE', node: 0 },
  sru: { writer: sruWriter, route: 'DPR_SRU_ROUTE', node: 16 },
  uds: { writer: udsWriter, route: 'DPR_UDSn_ROUTE', node: 17 },
  uif: { writer: uifWriter, route: 'DPR_UIFn_ROUTE', node: 12 },
  wpf: { writer: wpfWriter, node: 56 },
};

const UNUSED_NODE = 63;
const nodeOf = ({ type, index }: Unit): number => (BLOCKS[type].node ?? 0) + index;

function routeValue({ unit, sink, sampled }: Stage, { output }: Layout): number {
  if (sampled) return (output.unit.index << 8) | nodeOf(sampled);
  if (!sink) return UNUSED_NODE;
  return (
    (BLOCKS[sink.unit.type].inputNodes?.[sink.pad] ?? nodeOf(sink.unit)) | bitIf(unit.type === 'brs', 28)
  );
}

function routeWrites({ type, index }: Unit, value: number): RegisterWrite[] {
  const { route } = BLOCKS[type];
  return route ? [registerWrite(route, value, index)] : [];
}

export const disconnectWrites = (unit: Unit): RegisterWrite[] => routeWrites(unit, UNUSED_NODE);

export function streamWrites(stage: Stage, layout: Layout): RegisterWrite[] {
  const own = BLOCKS[stage.unit.type].writer.stream?.(stage, layout) ?? [];
  return routeWrites(stage.unit, routeValue(stage, layout)).concat(own);
}

export function frameWrites(stage: Stage, layout: Layout): RegisterWrite[] {
  return BLOCKS[stage.unit.type].writer.frame?.(stage, layout) ?? [];
}

export function partitionWrites(stage: Stage, layout: Layout, strip: Strip): RegisterWrite[] {
  return BLOCKS[stage.unit.type].writer.partition?.(stage, layout, strip) ?? [];
}
