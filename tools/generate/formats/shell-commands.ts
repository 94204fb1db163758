/** Each act as commands of media-ctl and v4l2-ctl, with what they must answer. */
import { isDeepStrictEqual } from 'node:util';
import type { LinkDescription, PadRef } from '../../../events/board-description.js';
import { must } from '../../../events/json.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { isEnabled } from '../../../machines/media-device/graph.js';
import { isSinkPad } from '../../../machines/subdev/state.js';
import { settingsText } from '../../../media-ctl/format-text.js';
import { shellWord } from '../../../media-ctl/shell-word.js';
import { busCodeName } from '../../../uapi/bus-codes.js';
import { optionName } from '../../../uapi/controls.js';
import { ERRNOS } from '../../../uapi/errno.js';
import { fourccName } from '../../../uapi/fourcc.js';
import type { IoctlArgument } from '../../../uapi/ioctls/index.js';
import type { Sparse } from '../../../uapi/struct-values.js';
import { endpointSpec, linkSpec, routesSpec, type Act, type NodeFormat } from '../acts.js';
import { dataLinks, isMutable } from '../alphabet/survey.js';
import type { PlayedAct } from '../played.js';
import type { Subject } from './format.js';

/** MEDIA_IOC_ENUM_ENTITIES, which media-ctl uses, has room for no more. */
const NAME_LENGTH = 31;

type Command = readonly (string | number)[];

export function toolName(view: BoardView, entity: string): string {
  return (view.entity(entity).kernelName ?? entity).slice(0, NAME_LENGTH);
}

/** Whether media-ctl can be told this entity by its name. */
export function isNameable(view: BoardView, entity: string): boolean {
  const name = toolName(view, entity);
  const namesakes = view.board.entities.filter((other) => toolName(view, other.name) === name);
  return namesakes.length === 1 && /^[ !#-~]+$/.test(name);
}

const padWord = (view: BoardView, { entity, pad }: PadRef): string => `"${toolName(view, entity)}":${pad}`;

function linkWords(view: BoardView, { source, sink }: LinkDescription): Command {
  return [toolName(view, source.entity), source.pad, padWord(view, sink)];
}

function topology(view: BoardView): Command[] {
  const entities = view.graph().entities.filter(({ name }) => isNameable(view, name));
  const links = dataLinks(view).filter(({ sink }) => isNameable(view, sink.entity));
  return entities.flatMap(({ name, padIds }) => [
    ['has_entity', toolName(view, name), padIds.length],
    ...links
      .filter(({ source }) => source.entity === name)
      .map((link) => [
        'has_link',
        link.source.pad,
        padWord(view, link.sink),
        isMutable(link) ? '' : 'IMMUTABLE',
      ]),
  ]);
}

function callCommands(view: BoardView, act: Act & { kind: 'call' }, out: unknown): Command[] {
  if (act.name === 'MEDIA_IOC_G_TOPOLOGY') return topology(view);
  const entity = must(act.node, 'the node of a call');
  const node = toolName(view, entity);
  if (act.name.endsWith('_FMT')) {
    const { pad = 0, format } = act.in as Sparse<IoctlArgument<'VIDIOC_SUBDEV_S_FMT'>>;
    return format
      ? [['on', node, `--try-subdev-fmt=pad=${pad},width=${format.width},height=${format.height}`]]
      : [['on', node, '--get-subdev-fmt', pad]];
  }
  const { id, value = 0 } = act.in as Sparse<IoctlArgument<'VIDIOC_S_CTRL'>>;
  const control = optionName(
    must(
      view.subdevOps(entity).controls?.find((each) => each.id === id),
      'a control',
    ).name,
  );
  return act.name === 'VIDIOC_S_CTRL'
    ? [['on', node, '-c', `${control}=${value}`]]
    : [['has_value', node, control, (out as { value: number }).value]];
}

function videoCommands(view: BoardView, entity: string, asked: NodeFormat, given: unknown): Command[] {
  const [node, code] = [toolName(view, entity), fourccName(asked.pixelformat)];
  const option = `fmt-video${isSinkPad(view.entity(entity), 0) ? '' : '-out'}`;
  const listed = !!view.videoOps(entity).listFormats;
  const fields = `width=${asked.width},height=${asked.height}${listed ? `,pixelformat=${code}` : ''}`;
  const set = ['on', node, `--set-${option}=${fields}`];
  if (!given) return [set];
  const { width, height } = given as NodeFormat;
  return [
    ...(listed ? [] : [['needs_pixelformat', node, `--get-${option}`, code]]),
    set,
    ['has_size', node, `--get-${option}`, `${width}/${height}`],
  ];
}

function plainCommands({ act, errno, out }: PlayedAct, { view, driversKnown }: Subject): Command[] {
  const name = (entity: string): string => `"${toolName(view, entity)}"`;
  switch (act.kind) {
    case 'reset-links':
      return [['mc', '-r']];
    case 'link': {
      const words = linkWords(view, act.link);
      if (!driversKnown && isMutable(act.link)) return [['link_obeys', ...words, Number(act.enable)]];
      const after = isMutable(act.link) ? act.enable !== !!errno : isEnabled(act.link);
      return [
        ['mc', '-l', linkSpec(act.link, act.enable, name)],
        ['link_is', ...words, Number(after)],
      ];
    }
    case 'route': {
      const table = routesSpec(act.entity, act.routes, name);
      const isDefault = isDeepStrictEqual(act.routes, view.subdevOps(act.entity).initState().routes);
      return isDefault ? [['default_routes', table]] : [['needs_routing'], ['mc', '-R', table]];
    }
    case 'format':
    case 'assert-format': {
      const { code = 0, width, height } = act.settings.format ?? {};
      const pad = endpointSpec(act.at, name);
      return [
        ...(act.at.stream ? [['needs_routing']] : []),
        act.kind === 'format'
          ? ['mc', '-V', `${pad} [${settingsText(act.settings)}]`]
          : ['has_format', pad, `${busCodeName(code)}/${width}x${height}`],
      ];
    }
    case 'video':
      return videoCommands(view, act.node, act.format, out);
    case 'call':
      return callCommands(view, act, out);
    default:
      throw new Error(`no command does ${act.kind} by itself`);
  }
}

/** A stream lasts only as long as its v4l2-ctl, so what is done meanwhile runs inside that command. */
export function commandsOf(acts: readonly PlayedAct[], subject: Subject): string[] {
  let streamer: string | undefined;
  const commands = acts.flatMap((played, index): Command[] => {
    const { act, errno } = played;
    const message = errno && ERRNOS[errno][1];
    if (act.kind === 'stream-on' || act.kind === 'stream-off' || act.kind === 'capture') {
      const node = toolName(subject.view, act.node);
      if (act.kind === 'capture') return [['captures', node, act.frames]];
      streamer = act.kind === 'stream-on' && !errno ? node : undefined;
      const alone = act.kind === 'stream-on' && (errno ?? acts[index + 1]?.act.kind === 'stream-off');
      return alone ? [['starts', node, message ? `-1 (${message})` : '0']] : [];
    }
    return plainCommands(played, subject).map((command) => {
      if (command[0] !== 'mc' && command[0] !== 'on') return command;
      const checked = message ? ['prints', message, ...command] : command;
      return streamer === undefined ? checked : ['while_streaming', streamer, ...checked];
    });
  });
  return commands.map((command) => command.map(shellWord).join(' '));
}
