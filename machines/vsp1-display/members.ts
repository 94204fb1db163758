/** Which units a display pipeline holds. The RPFs and the two blenders are shared between the pipelines. */
import { must } from '../../events/json.js';
import type { BoardView } from '../driver/view.js';
import { reportViolation, warn, type Port } from '../kit/port.js';
import { deviceOf, findUnit, type Unit } from '../vsp1-entities/unit.js';
import { hasMember, otherDisplay, type DisplayContext } from './context.js';

const BRS_INPUTS = 2;

/** The RPFs that have a plane, from the bottom up. */
export function stackedInputs(view: BoardView, { planes }: DisplayContext): Unit[] {
  const zpos = ({ index }: Unit): number => planes[index]?.zpos ?? 0;
  return deviceOf(view.board)
    .units.filter(({ type, index }) => type === 'rpf' && planes[index])
    .sort((a, b) => zpos(a) - zpos(b));
}

/** Only the BRU blends more than two planes. Otherwise a pipeline keeps what it has, or takes the BRU if it is free. */
export function wantedBlender(view: BoardView, display: DisplayContext): Unit {
  const { planes, blender, yielding, call } = display;
  if (call?.swap) return call.swap.to;
  const needsBru = planes.filter(Boolean).length > BRS_INPUTS;
  if (blender && !needsBru && !yielding) return blender;
  const device = deviceOf(view.board);
  const bru = findUnit(device, 'bru');
  const isTaken = [display, otherDisplay(view, display)].some((holder) => holder?.blender?.type === 'bru');
  return bru && (needsBru || !isTaken) ? bru : must(findUnit(device, 'brs'), 'the BRS');
}

const except = (members: readonly Unit[], { name }: Unit): Unit[] =>
  members.filter((member) => member.name !== name);

/** The pipeline lets go of its own blender before it asks for the other's, so that the other can take it. */
export function withSwapBegun(view: BoardView, display: DisplayContext): DisplayContext {
  const { blender, members, call } = display;
  const swap = { from: blender, to: wantedBlender(view, display) };
  return {
    ...display,
    blender: null,
    members: blender ? except(members, blender) : members,
    call: { ...must(call, 'call'), swap },
  };
}

/** The blender goes just before the WPF. One that it replaces is disconnected, unless the other pipeline has taken it. */
export function withBlender(view: BoardView, display: DisplayContext): DisplayContext {
  const [before, blender] = [display.call?.swap?.from ?? display.blender, wantedBlender(view, display)];
  if (before?.name === blender.name) return display;
  const staying = before ? except(display.members, before) : display.members;
  const members = staying.toSpliced(
    staying.findIndex(({ type }) => type === 'wpf'),
    0,
    blender,
  );
  if (!before || otherDisplay(view, display)?.blender?.name === before.name)
    return { ...display, blender, members };
  return { ...display, blender, members: [...members, before], leaving: [...display.leaving, before.name] };
}

const usedWith = ({ used }: DisplayContext, rpfs: readonly Unit[]): string[] => [
  ...new Set([...used, ...rpfs.map(({ name }) => name)]),
];

function withInput(port: Port, display: DisplayContext, rpf: Unit): DisplayContext {
  const returns = display.leaving.includes(rpf.name);
  if (!returns && hasMember(display, rpf)) return display;
  const other = otherDisplay(port.view, display);
  if (returns || (other && hasMember(other, rpf)))
    reportViolation(
      port,
      'plane-still-in-use',
      `${rpf.name} joins pipeline ${display.index} while pipeline ${returns ? display.index : other?.index} still lists it, which corrupts the driver's lists; switch the plane off there and flush first`,
    );
  const leaving = display.leaving.filter((name) => name !== rpf.name);
  return {
    ...display,
    members: [rpf, ...except(display.members, rpf)],
    leaving,
    used: usedWith(display, [rpf]),
  };
}

/** The UIF joins while its CRC source exists. */
function withUif(view: BoardView, display: DisplayContext, planes: number): DisplayContext {
  const { crc, index, members, leaving } = display;
  const uif = findUnit(deviceOf(view.board), 'uif', index);
  const isUsed = crc === 'output' || (crc !== null && crc < planes);
  if (!uif || isUsed === hasMember(display, uif)) return display;
  return isUsed
    ? { ...display, members: [...members, uif] }
    : { ...display, leaving: [...leaving, uif.name] };
}

/** Takes in all that the planes need. */
export function withMembers(port: Port, display: DisplayContext, inputs: readonly Unit[]): DisplayContext {
  const joined = inputs.reduce((next, rpf) => withInput(port, next, rpf), withBlender(port.view, display));
  return withUif(port.view, joined, inputs.length);
}

/** The driver unlinks each plane's RPF, flushed or not. That is harmless only for one that no pipeline has had before. */
function checkFlushed(port: Port, display: DisplayContext, rpf: Unit): void {
  const isListed = hasMember(display, rpf);
  if (isListed && !display.leaving.includes(rpf.name)) return;
  const reason = `pipeline ${display.index} is disabled while the plane of ${rpf.name} waits for its first flush`;
  const wasUsed = [display, otherDisplay(port.view, display)].some((holder) =>
    holder?.used.includes(rpf.name),
  );
  if (wasUsed && !isListed)
    reportViolation(port, 'disable-before-flush', `${reason}, and the driver unlinks it twice`);
  else warn(port, reason);
}

/** Lets go of the planes and the blender. A plane that was switched off is still disconnected by the next list. */
export function withoutPlanes(port: Port, display: DisplayContext): DisplayContext {
  const { planes, members, blender, leaving } = display;
  const inputs = stackedInputs(port.view, display);
  for (const rpf of inputs) checkFlushed(port, display, rpf);
  const stays = (name: string): boolean => ![blender, ...inputs].some((unit) => unit?.name === name);
  return {
    ...display,
    planes: planes.map(() => null),
    members: members.filter(({ name }) => stays(name)),
    leaving: leaving.filter(stays),
    used: usedWith(display, inputs),
    blender: null,
  };
}
