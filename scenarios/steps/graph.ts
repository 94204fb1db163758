/** Steps in media-ctl's own syntax. */
import * as z from 'zod';
import { padText } from '../../machines/media-device/graph.js';
import { applyFormat, applyLink, applyRouting, resetLinks } from '../../media-ctl/apply.js';
import { settingsText } from '../../media-ctl/format-text.js';
import { resolvePad } from '../../media-ctl/names.js';
import {
  parseFormats,
  parseLinks,
  parseRoutes,
  type FormatSpec,
  type PadSettings,
} from '../../media-ctl/syntax.js';
import { isError } from '../../uapi/errno.js';
import { TARGET, WHICH } from '../../uapi/subdev.js';
import { firstDifference } from '../partial-match.js';
import { parsedText, stepKind, type StepContext, type StepKinds, type StepOutcome } from './step.js';

/** Like media-ctl, a step stops at the first item that fails. */
function each<Item>(run: (context: StepContext, item: Item) => StepOutcome) {
  return (context: StepContext, items: readonly Item[]): StepOutcome => {
    for (const item of items) {
      const outcome = run(context, item);
      if (outcome) return outcome;
    }
    return undefined;
  };
}

/** Names the pad and both settings, if `actual` is not all that `spec` asks for. */
function departure({ client }: StepContext, spec: FormatSpec, actual: PadSettings): string | undefined {
  const { entity: _entity, pad: _pad, stream, ...asked } = spec;
  if (!firstDifference(asked, actual, '')) return undefined;
  return `${padText(resolvePad(client.board.view, spec))}/${stream} has [${settingsText(actual)}], not [${settingsText(asked)}]`;
}

function setFormat(context: StepContext, spec: FormatSpec): StepOutcome {
  const given = applyFormat(context.client, spec);
  if (isError(given)) return given;
  const adjusted = departure(context, spec, given);
  if (adjusted) context.note(`the driver adjusted what was asked: ${adjusted}`);
  return undefined;
}

function assertFormat(context: StepContext, spec: FormatSpec): StepOutcome {
  const { client } = context;
  const { entity, pad } = resolvePad(client.board.view, spec, 'subdev');
  const where = { which: WHICH.ACTIVE, pad, stream: spec.stream };
  const format = spec.format && client.ioctl(entity, 'VIDIOC_SUBDEV_G_FMT', where);
  const crop =
    spec.crop && client.ioctl(entity, 'VIDIOC_SUBDEV_G_SELECTION', { ...where, target: TARGET.CROP });
  const compose =
    spec.compose && client.ioctl(entity, 'VIDIOC_SUBDEV_G_SELECTION', { ...where, target: TARGET.COMPOSE });
  const interval = spec.interval && client.ioctl(entity, 'VIDIOC_SUBDEV_G_FRAME_INTERVAL', where);
  if (isError(format) || isError(crop) || isError(compose) || isError(interval))
    return [format, crop, compose, interval].find(isError);
  const failure = departure(context, spec, {
    format: format?.format,
    crop: crop?.r,
    compose: compose?.r,
    interval: interval?.interval,
  });
  return failure ? { failure } : undefined;
}

export const GRAPH_STEPS: StepKinds = {
  link: stepKind(
    parsedText('Links, as for media-ctl -l', parseLinks),
    each(({ client }, spec) => applyLink(client, spec)),
  ),
  'reset-links': stepKind(
    z.literal(true).describe('Disables every link that can be, as media-ctl -r does'),
    ({ client }) => resetLinks(client),
  ),
  route: stepKind(
    parsedText('A routing table, as for media-ctl -R', parseRoutes),
    each(({ client }, spec) => applyRouting(client, spec)),
  ),
  format: stepKind(
    parsedText('Formats, selections and frame intervals, as for media-ctl -V', parseFormats),
    each(setFormat),
  ),
  'assert-format': stepKind(
    parsedText('What pads must have, in the syntax of media-ctl -V', parseFormats),
    each(assertFormat),
  ),
};
