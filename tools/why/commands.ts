/** The lines of a fix. The model is given the very text that is printed. */
import type { Client } from '../../actors/client.js';
import type { PadStream } from '../../drivers/generic/roles.js';
import type { EntityDescription, LinkDescription, PadRef } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import { indexed } from '../../machines/kit/indexed.js';
import { findEntity } from '../../machines/media-device/lookup.js';
import { routeText } from '../../machines/subdev/routing.js';
import { applyFormat, applyLink, applyRouting } from '../../media-ctl/apply.js';
import { settingsText } from '../../media-ctl/format-text.js';
import { shellWord } from '../../media-ctl/shell-word.js';
import { parseFormats, parseLinks, parseRoutes, type PadSettings } from '../../media-ctl/syntax.js';
import { isError } from '../../uapi/errno.js';
import type { Route } from '../../uapi/ioctls/subdev.js';
import { LINK } from '../../uapi/media.js';
import type { Subject } from './subject.js';
import { withCodeNames } from './wording.js';

export interface Command {
  /** Links come first, then routes, formats and nodes. */
  readonly stage: 0 | 1 | 2 | 3;
  readonly text: string;
  /** The video node that it sets. */
  readonly node?: string;
  /** Whether it succeeded. */
  apply(client: Client): boolean;
}

const sharedNames = indexed(
  (entities: readonly EntityDescription[]) =>
    new Set(entities.flatMap(({ name, kernelName }) => (kernelName ? [name, kernelName] : []))),
);

/** media-ctl cannot escape a quote, and takes the first of two entities that share a name. Then the id serves. */
function entityWord({ board: { view } }: Subject, name: string): string {
  const isShared = sharedNames(view.board.entities).has(name);
  return isShared || !/^[ -~]+$/.test(name) || /["'\\]/.test(name)
    ? String(must(findEntity(view.graph(), name), name).id)
    : `"${name}"`;
}

const padWord = (subject: Subject, { entity, pad }: PadRef): string =>
  `${entityWord(subject, entity)}:${pad}`;

export function mediaCtl(subject: Subject, option: string, argument: string): string {
  const device = subject.mediaDevice ? ['-d', subject.mediaDevice] : [];
  return ['media-ctl', ...device, option, withCodeNames(subject, argument)].map(shellWord).join(' ');
}

export function linkCommand(
  subject: Subject,
  { source, sink, flags }: LinkDescription,
  enable: boolean,
): Command {
  const text = `${padWord(subject, source)} -> ${padWord(subject, sink)} [${(flags & LINK.DYNAMIC) | Number(enable)}]`;
  return {
    stage: 0,
    text: mediaCtl(subject, '-l', text),
    apply: (client) => parseLinks(text).every((spec) => !applyLink(client, spec)),
  };
}

export function routeCommand(subject: Subject, entity: string, routes: readonly Route[]): Command {
  const text = `${entityWord(subject, entity)} [${routes.map((route) => `${routeText(route)}[${route.flags & 1}]`).join(', ')}]`;
  return {
    stage: 1,
    text: mediaCtl(subject, '-R', text),
    apply: (client) => parseRoutes(text).every((spec) => !applyRouting(client, spec)),
  };
}

/** Names the stream only on an entity that has more than stream 0, so that an old media-ctl can take the rest. */
export function formatCommand(subject: Subject, pad: PadStream, settings: PadSettings): Command {
  const { routes } = subject.board.view.subdev(pad.entity).active;
  const stream = routes.some((route) => route.sink_stream || route.source_stream) ? `/${pad.stream}` : '';
  const text = `${padWord(subject, pad)}${stream} [${settingsText(settings)}]`;
  const isWritable = settings.format?.code !== 0 && !text.includes(':unknown');
  return {
    stage: 2,
    text: mediaCtl(subject, '-V', text),
    apply: (client) => isWritable && parseFormats(text).every((spec) => !isError(applyFormat(client, spec))),
  };
}
