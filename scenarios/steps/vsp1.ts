import type { StepKinds } from './step.js';

export const VSP1_STEPS: StepKinds = {};
