import type { CallMessage } from './calls.js';
import type { DisplayListMessage } from './display-list.js';
import type { FrameworkMessage } from './framework.js';
import type { HardwareMessage } from './hardware.js';
import type { StreamMessage } from './streams.js';
import type { Vsp1Message } from './vsp1.js';

/** Every event that a board can carry. */
export type BoardMessage =
  CallMessage | StreamMessage | FrameworkMessage | DisplayListMessage | HardwareMessage | Vsp1Message;
