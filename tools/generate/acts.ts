/** What a test can do to a board. Each act is one scenario step, and runs as that step. */
import type { LinkDescription, PadRef } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import type { BoardView } from '../../machines/driver/view.js';
import { findEntity } from '../../machines/media-device/lookup.js';
import { routeText } from '../../machines/subdev/routing.js';
import { settingsText } from '../../media-ctl/format-text.js';
import type { PadSettings } from '../../media-ctl/syntax.js';
import { fourccName } from '../../uapi/fourcc.js';
import type { Route } from '../../uapi/ioctls/subdev.js';

export interface Endpoint extends PadRef {
  readonly stream: number;
}

export interface NodeFormat {
  readonly width: number;
  readonly height: number;
  readonly pixelformat: number;
}

export type Act =
  | { readonly kind: 'link'; readonly link: LinkDescription; readonly enable: boolean }
  | { readonly kind: 'reset-links' }
  | { readonly kind: 'route'; readonly entity: string; readonly routes: readonly Route[] }
  | { readonly kind: 'format' | 'assert-format'; readonly at: Endpoint; readonly settings: PadSettings }
  | { readonly kind: 'video'; readonly node: string; readonly format: NodeFormat }
  | { readonly kind: 'stream-on' | 'stream-off' | 'close' | 'fail-next-start'; readonly node: string }
  | { readonly kind: 'capture'; readonly node: string; readonly frames: number }
  | { readonly kind: 'wait'; readonly durationMs: number }
  | {
      readonly kind: 'call';
      readonly name: string;
      readonly node?: string;
      readonly fh?: number;
      readonly in?: object;
    };

/** How media-ctl's syntax is to name an entity. */
export type Naming = (entity: string) => string;

export function linkSpec({ source, sink }: LinkDescription, enable: boolean, name: Naming): string {
  return `${name(source.entity)}:${source.pad} -> ${name(sink.entity)}:${sink.pad} [${Number(enable)}]`;
}

export function routesSpec(entity: string, routes: readonly Route[], name: Naming): string {
  return `${name(entity)} [${routes.map((route) => `${routeText(route)}[${route.flags}]`).join(', ')}]`;
}

/** Stream 0 is left out, since a media-ctl from before streams cannot read it. */
export function endpointSpec({ entity, pad, stream }: Endpoint, name: Naming): string {
  return `${name(entity)}:${pad}${stream ? `/${stream}` : ''}`;
}

/** The value after the step's key. */
export function stepValue(view: BoardView, act: Act): unknown {
  // The syntax has no way to escape a quote.
  const name: Naming = (entity) =>
    entity.includes('"') ? String(must(findEntity(view.graph(), entity), entity).id) : `"${entity}"`;
  switch (act.kind) {
    case 'link':
      return linkSpec(act.link, act.enable, name);
    case 'reset-links':
      return true;
    case 'route':
      return routesSpec(act.entity, act.routes, name);
    case 'format':
    case 'assert-format':
      return `${endpointSpec(act.at, name)} [${settingsText(act.settings)}]`;
    case 'video':
      return { node: act.node, ...act.format, pixelformat: fourccName(act.format.pixelformat) };
    case 'capture':
      return { node: act.node, frames: act.frames };
    case 'wait':
      return `${act.durationMs}ms`;
    case 'call': {
      const { kind, ...call } = act;
      return call;
    }
    default:
      return act.node;
  }
}
