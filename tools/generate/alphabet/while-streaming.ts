/** What may and may not change while a pipeline runs. */
import type { BoardView } from '../../../machines/driver/view.js';
import { controlValue, isPlain } from '../../../machines/subdev/controls.js';
import { activeFormat } from '../../../machines/subdev/pad-ops.js';
import type { Rect } from '../../../uapi/ioctls/ioctl.js';
import { TARGET, WHICH } from '../../../uapi/subdev.js';
import type { Endpoint } from '../acts.js';
import { topic, type Move } from '../move.js';
import type { Tester } from '../tester.js';
import { entitiesOf } from './chains.js';
import { inRange, MAX_CONTROLS, nextValue } from './controls.js';
import { active } from './pads.js';
import { setRoutes } from './routes.js';
import { linksOf, nodesOfPlan, type Plan } from './set-up.js';
import { isMutable, isRouted, isWritable, label, linkLabel, sampleEndpoints } from './survey.js';

const TOPIC = 'what can change';

/** Pads get what they already have, since a real driver that takes a change while it runs need not survive it. */
function entityMoves(view: BoardView, name: string): Move[] {
  const move = topic(TOPIC);
  const spare = topic(TOPIC, { spare: true });
  const entity = view.entity(name);
  const ofFirstPad = (title: string, run: (t: Tester, at: Endpoint) => void, make = spare): Move =>
    make(`${title} of ${label(view, name)} again`, (t) => {
      for (const at of sampleEndpoints(view, entity).slice(0, 1)) run(t, at);
    });
  const selection = (t: Tester, at: Endpoint): Rect | undefined =>
    t.ioctl(name, 'VIDIOC_SUBDEV_G_SELECTION', { ...active(at), target: TARGET.CROP })?.r;
  return [
    ofFirstPad(
      'set the TRY and ACTIVE formats',
      (t, at) => {
        const format = activeFormat(view, at, at.stream);
        for (const which of [WHICH.TRY, WHICH.ACTIVE])
          t.ioctl(name, 'VIDIOC_SUBDEV_S_FMT', { ...active(at), which, format });
      },
      move,
    ),
    ofFirstPad('set the crop rectangle', (t, at) => {
      const rect = selection(t, at);
      if (!rect) return;
      t.ioctl(name, 'VIDIOC_SUBDEV_S_SELECTION', { ...active(at), r: rect });
      t.ioctl(name, 'VIDIOC_SUBDEV_S_CROP', { ...active(at), rect });
    }),
    ofFirstPad('set the frame interval', (t, at) => {
      const ask = t.ioctl(name, 'VIDIOC_SUBDEV_G_FRAME_INTERVAL', active(at));
      if (ask) t.ioctl(name, 'VIDIOC_SUBDEV_S_FRAME_INTERVAL', ask);
    }),
    move(`set the routes of ${label(view, name)} again`, (t) => {
      if (isRouted(view, name)) setRoutes(t, name, view.subdev(name).active.routes, WHICH.ACTIVE);
    }),
    ...(view.subdevOps(name).controls ?? [])
      .slice(0, MAX_CONTROLS)
      .filter(isPlain)
      .flatMap((control) =>
        (['VIDIOC_S_CTRL', 'VIDIOC_S_EXT_CTRLS'] as const).map((call) =>
          spare(`change ${control.name} of ${label(view, name)} with ${call}, and back`, (t) => {
            const set = (value: number): unknown =>
              t.ioctl(name, call, { id: control.id, value, count: 1, controls: [{ id: control.id, value }] });
            const had = inRange(controlValue(view.subdev(name), control));
            if (set(nextValue(control))) set(had);
          }),
        ),
      ),
  ];
}

export function whileStreamingMoves(view: BoardView, plan: Plan): Move[] {
  const move = topic(TOPIC);
  const links = linksOf(plan);
  const when = (): boolean => nodesOfPlan(view, plan).every((node) => view.queue(node).started);
  const moves = [
    ...links.filter(isMutable).map((link) =>
      move(`disable ${linkLabel(view, link)}`, (t) => {
        if (!t.do({ kind: 'link', link, enable: false }).errno) t.do({ kind: 'link', link, enable: true });
      }),
    ),
    ...entitiesOf(links).flatMap((name) => (isWritable(view, name) ? entityMoves(view, name) : [])),
  ];
  return moves.map((each) => ({ ...each, when }));
}
