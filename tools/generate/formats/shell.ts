import type { BoardView } from '../../../machines/driver/view.js';
import { shellWord } from '../../../media-ctl/shell-word.js';
import type { Act } from '../acts.js';
import type { Bar } from '../search.js';
import type { Test } from '../suite.js';
import { fileEach, MARK, oneLine, type Render, type Subject } from './format.js';
import { commandsOf, isNameable, toolName } from './shell-commands.js';
import { functionsFor } from './shell-functions.js';

function entitiesIn(act: Act): string[] {
  if (act.kind === 'link') return [act.link.source.entity, act.link.sink.entity];
  if ('at' in act) return [act.at.entity];
  if ('entity' in act) return [act.entity];
  return 'node' in act && act.node !== undefined && !(act.kind === 'call' && act.name.startsWith('MEDIA'))
    ? [act.node]
    : [];
}

function canBeSet(view: BoardView, node: string, pixelformat: number): boolean {
  const listed = view.videoOps(node).listFormats?.(0) ?? [view.queue(node).format.pixelformat];
  return listed.includes(pixelformat);
}

export function shellBar(view: BoardView): Bar {
  return ({ acts }) => {
    if (acts.some(({ violations }) => violations.length > 0))
      return 'it would corrupt or crash a real kernel';
    if (acts.some(({ act, errno }) => act.kind === 'capture' && errno)) return 'no frame would come';
    if (acts.some(({ act }) => act.kind === 'video' && !canBeSet(view, act.node, act.format.pixelformat)))
      return 'v4l2-ctl sets only pixel formats that a node lists';
    const unnamed = acts.flatMap(({ act }) => entitiesIn(act)).find((entity) => !isNameable(view, entity));
    return unnamed === undefined ? undefined : `media-ctl cannot find "${unnamed}" by its name`;
  };
}

/** A "#" would start a TAP directive. */
const tapText = (text: string): string => oneLine(text).replace(/[\\#]/g, '\\$&');

function script({ name, moves }: Test, subject: Subject): string[] {
  const { view } = subject;
  const points = moves.map((move) => ({ title: move.name, commands: commandsOf(move.acts, subject) }));
  const landmark = view.graph().entities.find((entity) => isNameable(view, entity.name));
  const isThisBoard = landmark
    ? `has_entity ${shellWord(toolName(view, landmark.name))} ${landmark.padIds.length}`
    : 'mc -p';
  const functions = functionsFor(['point', isThisBoard, ...points.flatMap(({ commands }) => commands)]);
  return [
    '#!/bin/sh',
    `# ${oneLine(name)}`,
    `# ${MARK} Prints TAP, and changes links, formats and controls on $MEDIA_DEVICE.`,
    '',
    `media=\${MEDIA_DEVICE:-${shellWord(view.board.media?.devicePath ?? '/dev/media0')}}`,
    "count=0 failed=0 skipped='' newline='\n'",
    'export LC_ALL=C',
    ...functions.flatMap((text) => ['', text]),
    ...points.flatMap(({ commands }, index) => [
      '',
      `point_${index + 1}() {`,
      `  ${commands.join(' &&\n    ')}`,
      '}',
    ]),
    '',
    "echo 'TAP version 13'",
    `echo 1..${points.length}`,
    `if ! ${isThisBoard} >/dev/null; then`,
    `  printf 'Bail out! %s is missing or another board; set MEDIA_DEVICE\\n' "$media"`,
    '  exit 2',
    'fi',
    ...points.map(({ title }, index) => `point point_${index + 1} ${shellWord(tapText(title))}`),
    'exit "$failed"',
  ];
}

export const renderShell: Render = (tests, subject) =>
  fileEach(tests, '.sh', (test) => script(test, subject));
