import type { Json } from '../../events/json.js';
import type { MediaGraph } from './graph.js';

export interface MediaContext {
  readonly graph: MediaGraph;
  /** What the driver's link_setup keeps. */
  readonly kept: Json;
}
