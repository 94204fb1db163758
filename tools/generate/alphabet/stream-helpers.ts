/** v4l2_subdev_enable_streams() and its inverse, called as a bridge driver would, with no video node running. */
import type { PadRef } from '../../../events/board-description.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { distinct } from '../../../machines/kit/distinct.js';
import { remotePad } from '../../../machines/media-device/lookup.js';
import { padKey } from '../../../machines/pipeline/walk.js';
import { topic, type Move } from '../move.js';
import type { Tester } from '../tester.js';
import { entitiesOf } from './chains.js';
import { sStream, switchEachWay } from './operations.js';
import { atRest, startable } from './pipeline.js';
import { linksOf, type Plan } from './set-up.js';
import { isMutable, isRouted, isSubdev, label, linkLabel, padLabel, streamsOn } from './survey.js';

const TOPIC = "the core's stream helpers";
const UNROUTED_STREAM = 20;

type Switch = readonly [verb: 'enable' | 'disable', pad: PadRef, streams?: readonly number[]];

/** Every stream of the pad, unless told which. */
function switches(t: Tester, ...calls: Switch[]): void {
  for (const [verb, { entity, pad }, streams = streamsOn(t.view, entity, pad)] of calls) {
    const mask = streams.reduce((sum, id) => sum + 2 ** id, 0);
    t.call(`subdev.${verb}_streams`, { entity, pad, streams: mask });
  }
}

function refusalMoves(view: BoardView, source: PadRef, sink: PadRef | undefined): Move[] {
  const move = topic(TOPIC, { spare: true });
  const at = padLabel(view, { ...source, stream: 0 });
  const both = (pad: PadRef, streams?: number[]): Move['run'] => {
    return (t) => switches(t, ['enable', pad, streams], ['disable', pad, streams]);
  };
  return [
    move(`switch ${at} twice each way`, (t) =>
      switches(t, ['enable', source], ['enable', source], ['disable', source], ['disable', source]),
    ),
    move(`switch no streams of ${at}`, (t) => {
      both(source, [])(t);
      switches(t, ['enable', source], ['enable', source, []], ['disable', source, []]);
      switches(t, ['disable', source, [UNROUTED_STREAM]], ['disable', source]);
    }),
    move(`set the routes again while ${at} is on, which makes the core forget it`, (t) => {
      if (!isRouted(view, source.entity)) return;
      switches(t, ['enable', source]);
      t.do({ kind: 'route', entity: source.entity, routes: view.subdev(source.entity).active.routes });
      switches(t, ['disable', source]);
      const feeder = sink && remotePad(view.graph(), sink);
      if (feeder && isSubdev(view, feeder.entity)) switches(t, ['disable', feeder]);
    }),
    move(`call s_stream of ${label(view, source.entity)} twice each way`, (t) => {
      for (const enable of [1, 1, 0, 0]) sStream(t, source.entity, enable);
    }),
    move(`call s_stream behind the helpers' back while ${at} is on`, (t) => {
      switches(t, ['enable', source]);
      for (const enable of [0, 1, 0]) sStream(t, source.entity, enable);
      switches(t, ['disable', source]);
    }),
    move(`call s_stream, and hold the state lock, while ${at} is on`, (t) => {
      const { entity, pad } = source;
      switches(t, ['enable', source]);
      t.call('subdev.lock_state', { entity });
      switchEachWay(t, entity, pad);
      t.call('subdev.unlock_state', { entity });
      sStream(t, entity, 1);
      switches(t, ['disable', source]);
    }),
    move(`switch a stream that ${at} does not have`, both(source, [UNROUTED_STREAM])),
    move(`switch a pad beyond ${at}`, both({ ...source, pad: view.entity(source.entity).pads.length }, [0])),
    ...(sink ? [move(`switch the sink pad before ${at}`, both(sink, [0]))] : []),
  ];
}

export function streamHelperMoves(view: BoardView, plan: Plan): Move[] {
  const move = topic(TOPIC);
  const spare = topic(TOPIC, { spare: true });
  const links = linksOf(plan);
  const sources = distinct(
    links.map(({ source }) => source),
    padKey,
  ).filter(({ entity }) => isSubdev(view, entity));
  const lasts = plan.chains.flatMap((chain) =>
    sources.filter(({ entity }) => entity === chain.at(-1)?.source.entity),
  );
  const moves = sources.flatMap((source) => {
    const at = padLabel(view, { ...source, stream: 0 });
    const before = plan.chains.flatMap((chain) =>
      chain.slice(0, chain.findIndex((link) => link.source.entity === source.entity) + 1),
    );
    const upstream = entitiesOf(before.filter((link) => link.source.entity !== source.entity));
    return [
      move(`enable and disable the streams of ${at}`, (t) =>
        switches(t, ['enable', source], ['disable', source]),
      ),
      ...refusalMoves(view, source, links.find(({ sink }) => sink.entity === source.entity)?.sink),
      ...startable(view, plan)
        .filter((node) => upstream.includes(node))
        .map((node) =>
          spare(`enable ${at} while ${label(view, node)} fails`, (t) => {
            t.do({ kind: 'fail-next-start', node });
            switches(t, ['enable', source], ['disable', source]);
          }),
        ),
      ...links
        .filter((link) => isMutable(link) && link.sink.entity === source.entity)
        .map((link) =>
          spare(`enable ${at} with ${linkLabel(view, link)} disabled`, (t) => {
            t.do({ kind: 'link', link, enable: false });
            switches(t, ['enable', source], ['disable', source]);
            t.do({ kind: 'link', link, enable: true });
          }),
        ),
    ];
  });
  const ends = distinct(lasts, padKey);
  const together = spare('enable every chain, then disable them', (t) =>
    switches(
      t,
      ...ends.map((pad): Switch => ['enable', pad]),
      ...ends.map((pad): Switch => ['disable', pad]),
    ),
  );
  return [...moves, together].map((each) => ({ ...each, when: () => atRest(view, plan) }));
}
