import { BRIDGE_STEPS } from './bridge.js';
import { CALL_STEPS } from './calls.js';
import { CONTROL_STEPS } from './controls.js';
import { DISPLAY_LIST_STEPS } from './display-list.js';
import { DISPLAY_STEPS } from './display.js';
import { GRAPH_STEPS } from './graph.js';
import { PROBING_STEPS } from './probing.js';
import { SIGNAL_STEPS } from './signals.js';
import type { StepKinds } from './step.js';
import { VIDEO_STEPS } from './video.js';
import { VSP1_STEPS } from './vsp1.js';

/** Every kind of step, by its key. */
export const STEP_KINDS: StepKinds = {
  ...GRAPH_STEPS,
  ...VIDEO_STEPS,
  ...CONTROL_STEPS,
  ...CALL_STEPS,
  ...DISPLAY_LIST_STEPS,
  ...PROBING_STEPS,
  ...SIGNAL_STEPS,
  ...BRIDGE_STEPS,
  ...DISPLAY_STEPS,
  ...VSP1_STEPS,
};
