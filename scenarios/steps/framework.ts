import type { StepKinds } from './step.js';

export const FRAMEWORK_STEPS: StepKinds = {};
