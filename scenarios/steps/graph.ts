/** Steps in media-ctl's own syntax. */
import * as z from 'zod';
import type { PadRef } from '../../events/board-description.js';
import { isEnabled, padText, samePad } from '../../machines/media-device/graph.js';
import { linksOfPad } from '../../machines/media-device/lookup.js';
import { formatMismatches } from '../../machines/pipeline/fault.js';
import { activeFormat } from '../../machines/subdev/pad-ops.js';
import { busFormatOf } from '../../machines/subdev/state.js';
import { applyFormat, applyLink, applyRouting, resetLinks } from '../../media-ctl/apply.js';
import { settingDifferences } from '../../media-ctl/format-text.js';
import { resolvePad } from '../../media-ctl/names.js';
import { parseFormats, parseLinks, parseRoutes, type FormatSpec } from '../../media-ctl/syntax.js';
import { isError } from '../../uapi/errno.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import { TARGET, WHICH } from '../../uapi/subdev.js';
import { parsedText } from '../fields.js';
import { stepKind, type StepContext, type StepKinds, type StepOutcome } from './step.js';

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

const streamText = (pad: PadRef, stream: number): string => `${padText(pad)}/${stream}`;

/** media-ctl passes a source pad's format on and says nothing if the sink pad takes another. */
function noteLinkedSinks(
  { client, note }: StepContext,
  source: PadRef,
  stream: number,
  format: BusFormat,
): void {
  const { view } = client.board;
  for (const link of linksOfPad(view.graph(), source).filter(isEnabled)) {
    if (!samePad(link.source, source) || view.entity(link.sink.entity).kind !== 'subdev') continue;
    const taken = activeFormat(view, link.sink, stream);
    const differences = (taken ? formatMismatches(format, taken) : []).map(
      ({ field, source: sent, sink }) => `${field} is ${sink}, not ${sent}`,
    );
    if (differences.length > 0)
      note(`the linked pad ${streamText(link.sink, stream)} did not follow: ${differences.join('; ')}`);
  }
}

function setFormat(context: StepContext, spec: FormatSpec): StepOutcome {
  const given = applyFormat(context.client, spec);
  if (isError(given)) return given;
  const pad = resolvePad(context.client.board.view, spec);
  // A zero, such as field:any, leaves the choice to the driver.
  const format = Object.fromEntries(Object.entries(spec.format ?? {}).filter(([, value]) => value));
  const adjusted = settingDifferences(
    { ...spec, format: given.format && format, interval: given.interval && spec.interval },
    given,
  );
  if (adjusted.length > 0)
    context.note(`the driver adjusted ${streamText(pad, spec.stream)}: ${adjusted.join('; ')}`);
  if (spec.format && !given.format)
    context.note(
      `nothing was set of the format of ${streamText(pad, spec.stream)}: media-ctl needs fmt:CODE/WxH with it`,
    );
  if (given.format) noteLinkedSinks(context, pad, spec.stream, busFormatOf(given.format));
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
  const differences = settingDifferences(spec, {
    format: format?.format,
    crop: crop?.r,
    compose: compose?.r,
    interval: interval?.interval,
  });
  if (differences.length === 0) return undefined;
  return { failure: `${streamText({ entity, pad }, spec.stream)}: ${differences.join('; ')}` };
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
