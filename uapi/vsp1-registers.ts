/** The VSP1's registers that display lists write. An "n" in a name stands for the instance's number. */
import type { RegisterWrite } from './vsp1-display-list.js';

const bank =
  (count: number, stride: number) =>
  (offset: number): number[] =>
    Array.from({ length: count }, (_, index) => offset + index * stride);

const [rpf, wpf, uds, uif, lif] = [
  bank(5, 0x100),
  bank(4, 0x100),
  bank(3, 0x100),
  bank(2, 0x100),
  bank(2, -0x100),
];

/** Each register's offset, instance by instance. */
// prettier-ignore
const OFFSETS = {
  WPFn_IRQ_ENB: bank(4, 12)(0x48), WPFn_IRQ_STA: bank(4, 12)(0x4c),

  RPFn_SRC_BSIZE: rpf(0x300), RPFn_SRC_ESIZE: rpf(0x304), RPFn_INFMT: rpf(0x308), RPFn_DSWAP: rpf(0x30c),
  RPFn_LOC: rpf(0x310), RPFn_ALPH_SEL: rpf(0x314), RPFn_VRTCOL_SET: rpf(0x318), RPFn_MSK_CTRL: rpf(0x31c),
  RPFn_CKEY_CTRL: rpf(0x328), RPFn_SRCM_PSTRIDE: rpf(0x334), RPFn_MULT_ALPHA: rpf(0x36c),
  RPFn_SRCM_ADDR_Y: rpf(0x33c), RPFn_SRCM_ADDR_C0: rpf(0x340), RPFn_SRCM_ADDR_C1: rpf(0x344),
  RPFn_EXT_INFMT0: rpf(0x370), RPFn_EXT_INFMT1: rpf(0x374), RPFn_EXT_INFMT2: rpf(0x378),

  WPFn_SRCRPF: wpf(0x1000), WPFn_HSZCLIP: wpf(0x1004), WPFn_VSZCLIP: wpf(0x1008), WPFn_OUTFMT: wpf(0x100c),
  WPFn_DSWAP: wpf(0x1010), WPFn_ROT_CTRL: wpf(0x1018), WPFn_WRBCK_CTRL: wpf(0x1034),
  WPFn_DSTM_STRIDE_Y: wpf(0x101c), WPFn_DSTM_STRIDE_C: wpf(0x1020),
  WPFn_DSTM_ADDR_Y: wpf(0x1024), WPFn_DSTM_ADDR_C0: wpf(0x1028), WPFn_DSTM_ADDR_C1: wpf(0x102c),

  UIFn_DISCOM_DOCMCR: uif(0x1c00), UIFn_DISCOM_DOCMPMR: uif(0x1c14),
  UIFn_DISCOM_DOCMSPXR: uif(0x1c20), UIFn_DISCOM_DOCMSPYR: uif(0x1c24),
  UIFn_DISCOM_DOCMSZXR: uif(0x1c28), UIFn_DISCOM_DOCMSZYR: uif(0x1c2c),

  DPR_RPFn_ROUTE: bank(5, 4)(0x2000), DPR_WPFn_FPORCH: bank(4, 4)(0x2014), DPR_SRU_ROUTE: [0x2024],
  DPR_UDSn_ROUTE: bank(3, 4)(0x2028), DPR_LUT_ROUTE: [0x203c], DPR_CLU_ROUTE: [0x2040],
  DPR_HST_ROUTE: [0x2044], DPR_HSI_ROUTE: [0x2048], DPR_BRU_ROUTE: [0x204c], DPR_ILV_BRS_ROUTE: [0x2050],
  DPR_HGO_SMPPT: [0x2054], DPR_HGT_SMPPT: [0x2058], DPR_UIFn_ROUTE: bank(2, 4)(0x2074),

  SRU_CTRL0: [0x2200], SRU_CTRL1: [0x2204], SRU_CTRL2: [0x2208],
  UDSn_CTRL: uds(0x2300), UDSn_SCALE: uds(0x2304), UDSn_ALPVAL: uds(0x230c), UDSn_PASS_BWIDTH: uds(0x2310),
  UDSn_HSZCLIP: uds(0x231c), UDSn_CLIP_SIZE: uds(0x2324),
  LUT_CTRL: [0x2800], CLU_CTRL: [0x2900], HST_CTRL: [0x2a00], HSI_CTRL: [0x2b00],

  BRU_INCTRL: [0x2c00], BRU_VIRRPF_SIZE: [0x2c04], BRU_VIRRPF_LOC: [0x2c08], BRU_VIRRPF_COL: [0x2c0c],
  BRU_CTRLn: [...bank(4, 8)(0x2c10), 0x2c34], BRU_BLDn: [...bank(4, 8)(0x2c14), 0x2c38], BRU_ROP: [0x2c30],
  BRS_INCTRL: [0x3900], BRS_VIRRPF_SIZE: [0x3904], BRS_VIRRPF_LOC: [0x3908], BRS_VIRRPF_COL: [0x390c],
  BRS_CTRLn: bank(2, 8)(0x3910), BRS_BLDn: bank(2, 8)(0x3914),

  HGO_OFFSET: [0x3000], HGO_SIZE: [0x3004], HGO_MODE: [0x3008], HGO_REGRST: [0x33fc],
  HGT_OFFSET: [0x3400], HGT_SIZE: [0x3404], HGT_MODE: [0x3408], HGT_REGRST: [0x37fc],
  HGT_HUE_AREAn: bank(6, 4)(0x340c),

  LIFn_CTRL: lif(0x3b00), LIFn_CSBTH: lif(0x3b04), LIFn_LBA: lif(0x3b0c),
  LUT_TABLEn: bank(256, 4)(0x7000), CLU_ADDR: [0x7400], CLU_DATA: [0x7404],
};

export type Register = keyof typeof OFFSETS;

export function registerWrite(register: Register, value: number, instance = 0): RegisterWrite {
  const offset = OFFSETS[register][instance];
  if (offset === undefined) throw new Error(`there is no instance ${instance} of ${register}`);
  return [offset, value >>> 0];
}

export function sourceAddressWrites(
  rpf: number,
  [y = 0, c0 = 0, c1 = 0]: readonly (number | undefined)[],
): RegisterWrite[] {
  return [
    registerWrite('RPFn_SRCM_ADDR_Y', y, rpf),
    registerWrite('RPFn_SRCM_ADDR_C0', c0, rpf),
    registerWrite('RPFn_SRCM_ADDR_C1', c1, rpf),
  ];
}

let names: Map<number, string> | undefined;

function allNames(): Map<number, string> {
  return (names ??= new Map(
    Object.entries(OFFSETS).flatMap(([name, offsets]) =>
      offsets.map((offset, instance) => [offset, `VI6_${name.replace('n', String(instance))}`] as const),
    ),
  ));
}

/** "VI6_RPF1_SRCM_ADDR_Y" for 0x43c. An offset that the driver's lists never write is given in hexadecimal. */
export function registerName(offset: number): string {
  return allNames().get(offset) ?? `0x${offset.toString(16).padStart(4, '0')}`;
}

export function registerNames(): string[] {
  return [...allNames().values()];
}

export function registerOffset(name: string): number | undefined {
  return [...allNames()].find(([, known]) => known === name)?.[0];
}
