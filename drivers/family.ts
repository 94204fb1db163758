import type { BoardDescription } from '../events/board-description.js';
import type { Driver } from '../machines/driver/driver.js';

/** What one folder of `drivers/` offers. */
export interface Family {
  readonly drivers: readonly Driver[];
  readonly boards: readonly BoardDescription[];
}
