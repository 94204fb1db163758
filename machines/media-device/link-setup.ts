import { refuse, type KernelError } from '../../uapi/errno.js';
import { LINK } from '../../uapi/media.js';
import type { BoardView } from '../driver/view.js';
import type { IoctlTable } from '../kit/ioctl-table.js';
import type { MediaContext } from './context.js';
import { linkText, padText, type GraphLink } from './graph.js';
import { findLink, withLinkFlags } from './lookup.js';
import { entityWithId } from './queries.js';

/** Why the core will not give the link these other flags, if it will not. */
function linkChangeRefusal(view: BoardView, link: GraphLink, flags: number): KernelError | undefined {
  if (link.flags & LINK.IMMUTABLE) return refuse('EINVAL', `the link ${linkText(link)} is immutable`);
  if ((link.flags ^ flags) & ~LINK.ENABLED)
    return refuse(
      'EINVAL',
      `only the enabled flag of ${linkText(link)} can change: it has flags ${link.flags}, and ${flags} was asked for`,
    );
  const streaming =
    link.flags & LINK.DYNAMIC ? undefined : [link.source, link.sink].find((pad) => view.pipelineOf(pad));
  return (
    streaming &&
    refuse('EBUSY', `the link ${linkText(link)} cannot change while ${padText(streaming)} is streaming`)
  );
}

export const linkSetup: IoctlTable<MediaContext> = {
  MEDIA_IOC_SETUP_LINK({ context: { graph, kept }, port: { view } }, asked) {
    const from = entityWithId(graph, asked.source.entity);
    if ('errno' in from) return from;
    const to = entityWithId(graph, asked.sink.entity);
    if ('errno' in to) return to;
    const source = { entity: from.name, pad: asked.source.index };
    const sink = { entity: to.name, pad: asked.sink.index };
    const link = findLink(graph, source, sink);
    if (!link) return refuse('EINVAL', `there is no link ${linkText({ source, sink })}`);
    if (link.flags === asked.flags) return { out: asked };
    const refusal = linkChangeRefusal(view, link, asked.flags);
    if (refusal) return refusal;

    const answer = view.driver.setupLink?.({ view, link, enable: !!(asked.flags & LINK.ENABLED), kept });
    const update = { kept: answer?.kept ?? kept };
    if (answer?.error) return { ...answer.error, update };
    return { out: asked, update: { ...update, graph: withLinkFlags(graph, link, asked.flags) } };
  },
};
