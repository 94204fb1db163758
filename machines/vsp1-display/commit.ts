/** A display list holds the whole configuration, since it may replace one that the hardware never saw. */
import { must } from '../../events/json.js';
import type { Framebuffer } from '../../events/messages/vsp1.js';
import { AUTO_FLD, FRAME_END, type RegisterWrite } from '../../uapi/vsp1-display-list.js';
import { registerWrite } from '../../uapi/vsp1-registers.js';
import { commitBatch, type Batch } from '../dl-manager/batch.js';
import type { Port } from '../kit/port.js';
import { wholeFrame } from '../kit/rect.js';
import { surfaceOf, type Layout, type Stage } from '../vsp1-entities/layout.js';
import { formatAt } from '../vsp1-entities/pad-rules.js';
import { stripsOf } from '../vsp1-entities/partitions.js';
import { deviceOf } from '../vsp1-entities/unit.js';
import { disconnectWrites, frameWrites, partitionWrites, streamWrites } from '../vsp1-entities/writes.js';
import { composed } from './compose.js';
import type { DisplayContext } from './context.js';
import { stackedInputs, withMembers } from './members.js';

/** The bottom field starts a line after the top one. The driver leaves out the crop's offset here. */
function fieldCommand(stage: Stage): NonNullable<Batch['commands']>[number] {
  const { addresses, strides } = surfaceOf(stage);
  const rpf = stage.unit.index;
  const words = [0, 1, 2].flatMap((plane) => {
    const top = addresses[plane] ?? 0;
    return [top, (top + strides[plane ? 1 : 0]) >>> 0];
  });
  const flags = AUTO_FLD.INTERRUPT | (1 << (AUTO_FLD.FIRST_RPF_BIT + rpf));
  return { when: 'pre', kind: 'AUTO_FLD', flags, data: { offset: 4 * AUTO_FLD.BLOCK_WORDS * rpf, words } };
}

function listWrites({ members }: DisplayContext, layout: Layout): RegisterWrite[] {
  const { stages, output } = layout;
  const strips = stripsOf(stages, wholeFrame(formatAt(output.state, 0)), true);
  const writes: RegisterWrite[] = [];
  for (const unit of members) {
    const position = stages.findIndex((stage) => stage.unit.name === unit.name);
    const [stage, strip] = [stages[position], strips[position]];
    if (stage && strip)
      writes.push(
        ...streamWrites(stage, layout),
        ...frameWrites(stage, layout),
        ...partitionWrites(stage, layout, strip),
      );
    else writes.push(...disconnectWrites(unit));
  }
  return writes;
}

/** Gathers the units, writes their list and commits it. A second list switches writeback off after one frame. */
export function withListCommitted(
  port: Port,
  before: DisplayContext,
  writeback?: Framebuffer,
): DisplayContext {
  const inputs = stackedInputs(port.view, before);
  const display = withMembers(port, before, inputs);
  const { index, members, leaving, yielding } = display;
  const layout = composed(deviceOf(port.view.board), display, inputs, writeback);
  commitBatch(port, index, {
    writes: listWrites(display, layout),
    commands: must(display.mode, 'mode').interlaced ? layout.inputs.map(fieldCommand) : [],
    chain: writeback ? [[registerWrite('WPFn_WRBCK_CTRL', 0, index)]] : [],
    flags: (yielding ? FRAME_END.INTERNAL : 0) | (writeback ? FRAME_END.WRITEBACK : 0),
  });
  return leaving.length === 0
    ? display
    : { ...display, members: members.filter(({ name }) => !leaving.includes(name)), leaving: [] };
}
