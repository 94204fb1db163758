/** The VSP1 devices that Linux 6.12 knows. */

export type Feature =
  | 'brs'
  | 'clu'
  | 'hgo'
  | 'hgt'
  | 'lut'
  | 'sru'
  | 'vflip'
  | 'rotate'
  | 'extended-lists'
  | 'line-buffer-offset';

export interface Variant {
  readonly model: string;
  /** VI6_IP_VERSION: the model in bits 8 to 15, and one of the chips that have it in bits 0 to 7. */
  readonly version: number;
  readonly generation: 2 | 3 | 4;
  readonly rpfs: number;
  readonly wpfs: number;
  /** 0 where there is no BRU. */
  readonly bruInputs: number;
  readonly scalers?: number;
  readonly uifs?: number;
  /** Pipelines that the display driver runs. Such a device shows user space nothing. */
  readonly displays?: number;
  /** Pixels that the LIF buffers before it starts. */
  readonly lifThreshold?: number;
  readonly features: readonly Feature[];
}

const GEN2 = { generation: 2, bruInputs: 4 } as const;
const GEN3 = { generation: 3, rpfs: 5, wpfs: 1, bruInputs: 5 } as const;
const VSP1_S = {
  ...GEN2,
  model: 'VSP1-S',
  rpfs: 5,
  wpfs: 4,
  features: ['clu', 'hgo', 'hgt', 'lut', 'sru', 'vflip'],
} as const;
const VSP2_D = { ...GEN3, model: 'VSP2-D', displays: 1, uifs: 1, lifThreshold: 1500 } as const;

// prettier-ignore
const TABLE = {
  'vsp1-s': { ...VSP1_S, version: 0x01010c02, scalers: 1 },
  'vsp1-s-h2': { ...VSP1_S, version: 0x01010901, scalers: 3 },
  'vsp1-r': { ...GEN2, model: 'VSP1-R', version: 0x01010a01, rpfs: 5, wpfs: 4, scalers: 3, features: ['sru', 'vflip'] },
  'vsp1-d': { ...GEN2, model: 'VSP1-D', version: 0x01010b02, rpfs: 4, wpfs: 1, scalers: 1, features: ['hgo', 'lut'] },
  'vsp1v-s': { ...GEN2, model: 'VSP1V-S', version: 0x01011201, rpfs: 4, wpfs: 4, scalers: 1, features: ['clu', 'lut', 'sru', 'vflip'] },
  'vsp1v-d': { ...GEN2, model: 'VSP1V-D', version: 0x01011301, rpfs: 4, wpfs: 1, scalers: 1, features: ['clu', 'lut'] },
  'vsp2-i': { ...GEN3, model: 'VSP2-I', version: 0x01011403, rpfs: 1, bruInputs: 0, scalers: 1, features: ['clu', 'hgo', 'hgt', 'lut', 'sru', 'vflip', 'rotate'] },
  'vsp2-bd': { ...GEN3, model: 'VSP2-BD', version: 0x01011503, features: ['vflip'] },
  'vsp2-bc': { ...GEN3, model: 'VSP2-BC', version: 0x01011603, features: ['clu', 'hgo', 'lut', 'vflip'] },
  'vsp2-bs': { ...GEN3, model: 'VSP2-BS', version: 0x01011a04, rpfs: 2, bruInputs: 0, features: ['brs', 'vflip'] },
  'vsp2-d': { ...VSP2_D, version: 0x01011703, wpfs: 2, lifThreshold: 3000, features: ['vflip', 'extended-lists'] },
  'vsp2-d-v3h': { ...VSP2_D, version: 0x01011802, features: ['brs'] },
  'vsp2-d-v3m': { ...VSP2_D, version: 0x01011801, features: ['brs', 'line-buffer-offset'] },
  'vsp2-dl': { ...VSP2_D, model: 'VSP2-DL', version: 0x01011903, wpfs: 2, displays: 2, uifs: 2, features: ['brs', 'extended-lists'] },
  'vsp2-d-gen4': { ...VSP2_D, version: 0x01011c05, generation: 4, uifs: 2, lifThreshold: 3000, features: ['extended-lists'] },
  'vsp2-d-rzg2l': { ...VSP2_D, version: 0xfffe8080, rpfs: 2, bruInputs: 0, uifs: 0, features: ['brs', 'vflip', 'extended-lists', 'line-buffer-offset'] },
} satisfies Record<string, Variant>;

export type VariantName = keyof typeof TABLE;
export const VARIANTS: Readonly<Record<VariantName, Variant>> = TABLE;

/** The variant that reports this hardware revision, as the media device shows it. */
export function variantOfRevision(revision: number): VariantName | undefined {
  const agreeing = (mask: number): VariantName | undefined =>
    (Object.keys(VARIANTS) as VariantName[]).find((name) => !((VARIANTS[name].version ^ revision) & mask));
  return agreeing(0xffff) ?? agreeing(0xff00);
}
