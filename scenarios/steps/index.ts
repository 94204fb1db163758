import { CALL_STEPS } from './calls.js';
import { CONTROL_STEPS } from './controls.js';
import { DISPLAY_LIST_STEPS } from './display-list.js';
import { GRAPH_STEPS } from './graph.js';
import type { StepKinds } from './step.js';
import { VIDEO_STEPS } from './video.js';
import { VSP1_STEPS } from './vsp1.js';
import { FRAMEWORK_STEPS } from './framework.js';

/** Every kind of step, by its key. */
export const STEP_KINDS: StepKinds = {
  ...GRAPH_STEPS,
  ...VIDEO_STEPS,
  ...CONTROL_STEPS,
  ...CALL_STEPS,
  ...DISPLAY_LIST_STEPS,
  ...FRAMEWORK_STEPS,
  ...VSP1_STEPS,
  ...VSP1_STEPS,
};
