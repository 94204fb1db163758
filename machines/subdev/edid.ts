/** A digital receiver stores an EDID. Nothing reads it: the source sends what a scenario says. */
import { refuse } from '../../uapi/errno.js';
import { EDID_BLOCK_BYTES, TIMING_IOCTLS } from '../../uapi/ioctls/timings.js';
import { range } from '../kit/numbers.js';
import { ofFeature, padRefusal } from './timing-operations.js';

const BLOCKS_OF_MEMORY = 8;
const { argument } = TIMING_IOCTLS.VIDIOC_G_EDID;

export const EDID_OPERATIONS = {
  /** Asking for no blocks gives their number. */
  'pad.get_edid': ofFeature('dvTimings', argument, ({ entity, receiver: { edid = [] } }, ask) => {
    const refusal = padRefusal(entity, ask.pad);
    if (refusal) return refusal;
    if (ask.blocks === 0 && ask.start_block === 0) return { out: { ...ask, blocks: edid.length } };
    if (edid.length === 0) return refuse('ENODATA', `"${entity.name}" has been given no EDID`);
    const blocks = edid.slice(ask.start_block, ask.start_block + ask.blocks);
    if (blocks.length === 0)
      return refuse(
        'EINVAL',
        `the EDID of "${entity.name}" has ${edid.length} blocks, and none of those asked for`,
      );
    return {
      out: { ...ask, blocks: blocks.length, edid: blocks.map((block) => [...Buffer.from(block, 'hex')]) },
    };
  }),

  'pad.set_edid': ofFeature('dvTimings', argument, ({ entity, receiver }, ask) => {
    const refusal = padRefusal(entity, ask.pad);
    if (refusal) return refusal;
    if (ask.start_block !== 0) return refuse('EINVAL', 'an EDID is written whole, from block 0');
    if (ask.blocks > BLOCKS_OF_MEMORY)
      return {
        ...refuse('E2BIG', `"${entity.name}" holds ${BLOCKS_OF_MEMORY} EDID blocks, not ${ask.blocks}`),
        out: { ...ask, blocks: BLOCKS_OF_MEMORY },
      };
    const edid = range(ask.blocks).map((index) =>
      Buffer.from(ask.edid?.[index] ?? [])
        .toString('hex')
        .padEnd(2 * EDID_BLOCK_BYTES, '0'),
    );
    return { out: ask, receiver: { ...receiver, edid } };
  }),
};
