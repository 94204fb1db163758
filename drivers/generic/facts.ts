/** What Linux 6.12's source says of drivers that we do not model, as far as it decides a STREAMON. */
import type { BoardDescription, EntityDescription } from '../../events/board-description.js';
import type { DumpFacts } from '../../events/dump-facts.js';
import type { Errno } from '../../uapi/errno.js';
import * as stores from './node-formats.js';

export const GENERIC_DRIVER = 'generic';

export const isGeneric = (board: BoardDescription): boolean => board.driver === GENERIC_DRIVER;

export interface DriverFacts {
  /** As the media device reports it. Null for a driver whose source is not in Linux 6.12, or was not read. */
  readonly name: string | null;
  readonly multiPlanar?: boolean;
  /** When the node is compared with its pad. Only `link` covers the pipeline's idle nodes too. */
  readonly nodeCheck: 'link' | 'before-links' | 'after-links';
  readonly nodeErrno: Errno;
  /** Whether the node's field order must be the pad's. */
  readonly nodeField?: 'equal' | 'equal-or-none';
  /** The node may scale, so its size may differ from the pad's. */
  readonly nodeScales?: boolean;
  /** The node's format belongs to a file handle, so only the program that streams can set it. */
  readonly formatPerHandle?: boolean;
  readonly stores: stores.Stores;
  /** For a node with no enabled link, or with no route to it. */
  readonly unlinkedErrno: Errno;
  readonly unroutedErrno?: Errno;
  /** For a path that ends short of a source. Null where the stream starts, and no frame comes. */
  readonly noSourceErrno: Errno | null;
  /** Entities that have a routing table, even where a dump shows none. */
  readonly routed?: RegExp;
  /** Entities whose sink takes the same layout at another bit depth. */
  readonly shiftsBits?: RegExp;
  /** What a new format does to a pad's crop and compose rectangles. */
  readonly selections?: 'kept' | 'reset';
  /** A pad refuses a second enabled link with EBUSY. */
  readonly oneLinkPerPad?: boolean;
  /** Entities that can make a test pattern, and so need no sensor. */
  readonly makesPatterns?: RegExp;
  /** Entities that refuse to start with two enabled links into one pad. */
  readonly oneSource?: RegExp;
}

const UNKNOWN: DriverFacts = {
  name: null,
  nodeCheck: 'after-links',
  nodeErrno: 'EPIPE',
  stores: stores.anyDriver,
  unlinkedErrno: 'EPIPE',
  noSourceErrno: 'EPIPE',
};

/** `entity` recognises the driver better than its name: a paste may lose its header, and vendors reuse names. */
type Row = Partial<DriverFacts> & { readonly entity: RegExp };

const TABLE: readonly Row[] = [
  {
    name: 'rkisp1',
    entity: /^rkisp1_isp$/,
    multiPlanar: true,
    nodeCheck: 'link',
    stores: stores.rkisp1,
    noSourceErrno: 'ENOLINK',
    selections: 'kept',
    oneSource: /^rkisp1_(isp|csi)$/,
  },
  // Rockchip's own kernels call theirs rkisp1 too, but have the resizers inside the video nodes.
  { entity: /^rkisp1?-isp-subdev$/, multiPlanar: true, nodeScales: true },
  {
    name: 'mxc-isi',
    entity: /^mxc_isi\.\d\.capture$/,
    multiPlanar: true,
    nodeErrno: 'EINVAL',
    stores: stores.mxcIsi,
    noSourceErrno: 'ENOLINK',
    routed: /^crossbar$/,
    selections: 'reset',
  },
  {
    name: 'unicam',
    entity: /^unicam-image$/,
    nodeCheck: 'link',
    nodeField: 'equal',
    stores: stores.unconverted,
    unroutedErrno: 'EINVAL',
    routed: /^unicam(-subdev)?$/,
  },
  {
    name: 'qcom-camss',
    entity: /^msm_csi(d|phy)\d/,
    multiPlanar: true,
    nodeField: 'equal',
    stores: stores.camss,
    noSourceErrno: null,
    selections: 'reset',
    oneLinkPerPad: true,
    makesPatterns: /^msm_csid/,
  },
  {
    name: 'ipu3-cio2',
    entity: /^ipu3-cio2 \d/,
    multiPlanar: true,
    nodeCheck: 'link',
    nodeErrno: 'EINVAL',
    stores: stores.ipu3,
    unlinkedErrno: 'ENOLINK',
    noSourceErrno: 'ENOLINK',
  },
  {
    name: 'ipu3-imgu',
    entity: /^ipu3-imgu\b/,
    multiPlanar: true,
    nodeScales: true,
    unlinkedErrno: 'EINVAL',
    noSourceErrno: null,
  },
  {
    name: 'intel-ipu6',
    entity: /^Intel IPU6 CSI2 \d/,
    nodeCheck: 'link',
    stores: stores.ipu6,
    unlinkedErrno: 'ENOLINK',
    unroutedErrno: 'ENODEV',
    noSourceErrno: 'ENODEV',
    routed: /^Intel IPU6 CSI2 \d/,
  },
  {
    name: 'j721e-csi2rx',
    entity: /\.ticsi2rx/,
    nodeCheck: 'link',
    nodeField: 'equal-or-none',
    stores: stores.j721e,
  },
  {
    name: 'rcar_vin',
    entity: /^VIN\d+ output$/,
    nodeCheck: 'before-links',
    nodeScales: true,
    stores: stores.rcarVin,
  },
  { name: 'rzg2l_cru', entity: /^CRU output$/, nodeCheck: 'before-links', stores: stores.rzg2l },
  {
    name: 'omap3isp',
    entity: /^OMAP3 ISP /,
    nodeErrno: 'EINVAL',
    nodeField: 'equal',
    formatPerHandle: true,
    stores: stores.unpacked,
    unlinkedErrno: 'ENOLINK',
    noSourceErrno: 'ENOLINK',
    shiftsBits: /^OMAP3 ISP CCDC$/,
    selections: 'reset',
  },
  { name: 'imx-media', entity: /^ipu\d_csi\d capture$/, stores: stores.imx, selections: 'reset' },
  { name: 'sun6i-csi', entity: /^sun6i-csi/, nodeCheck: 'link', nodeErrno: 'EINVAL' },
  { name: 'xilinx-video', entity: /^vcap_.* output \d+$/, nodeErrno: 'EINVAL' },
];

const known = new WeakMap<BoardDescription, DriverFacts>();

export function factsOf(board: BoardDescription): DriverFacts {
  let facts = known.get(board);
  if (!facts) {
    const row =
      TABLE.find(({ entity }) => board.entities.some(({ name }) => entity.test(name))) ??
      TABLE.find(({ name }) => name && name === board.media?.driver);
    known.set(board, (facts = { ...UNKNOWN, ...row }));
  }
  return facts;
}

/** What the dump showed of an entity. */
export function shownOf({ options }: EntityDescription): Partial<DumpFacts> {
  return options ?? {};
}
