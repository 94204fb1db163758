import type { CallMessage } from './calls.js';
import type { DisplayListMessage } from './display-list.js';
import type { HardwareMessage } from './hardware.js';
import type { StreamMessage } from './streams.js';

/** Every event that a board can carry. */
export type BoardMessage = CallMessage | StreamMessage | DisplayListMessage | HardwareMessage;
