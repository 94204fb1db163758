import { printable } from '../../event-text.js';
import { summaryText } from '../../summary.js';
import { byId, clamp, oncePerFrame } from '../dom.js';
import type { Focus } from '../focus.js';
import { layOut, type Group } from './layout.js';
import { overviewOf, paintRuler } from './paint-ruler.js';
import { paintLanes } from './paint.js';
import { Pen } from './pen.js';
import { eventUnder } from './pick.js';
import { bestAxis, GUTTER, Scale, type Axis } from './scale.js';

/** A press that moves less than this is a click. */
const DRAG_PIXELS = 4;
/** A run with more frames than this opens on the few around its first event of note. */
const MOST_FRAMES_AT_FIRST = 24;

/** The lanes and their ruler: what is in view, and how the mouse moves it. */
export class LanesView {
  readonly scale: Scale;
  readonly #scroller = byId('lanes-scroll', HTMLElement);
  readonly #lanes = new Pen(byId('lanes', HTMLCanvasElement));
  readonly #ruler = new Pen(byId('ruler', HTMLCanvasElement));
  readonly #repaint = oncePerFrame(() => this.#paint());
  #groups: Group[];

  constructor(private readonly focus: Focus) {
    this.scale = new Scale(focus.run);
    this.scale.fit(bestAxis(focus.run));
    this.#groups = layOut(focus);
    this.#zoomToFrames();
    focus.onChange((change) => {
      if (change === 'filter') this.#groups = layOut(focus);
      if (change === 'selection') this.#reveal();
      this.#repaint();
    });
    new ResizeObserver(this.#repaint).observe(this.#scroller);
    this.#listenToLanes(this.#lanes.canvas);
    this.#listenToRuler(this.#ruler.canvas);
    this.#paint();
  }

  /** Around the selected event if that is in view. */
  zoom(factor: number): void {
    const x = this.scale.xOf(this.focus.selected);
    this.scale.zoom(factor, x >= GUTTER && x <= this.scale.width ? x : GUTTER + this.scale.pixels / 2);
    this.#repaint();
  }

  pan(views: number): void {
    this.scale.pan(views * this.scale.pixels);
    this.#repaint();
  }

  fit(): void {
    this.scale.fit();
    this.#repaint();
  }

  /** Keeps the same events in view. */
  setAxis(axis: Axis): void {
    const { scale } = this;
    const [first, last] = [scale.eventAt(GUTTER), scale.eventAt(scale.width)];
    const showsAll = scale.span >= scale.whole.span;
    scale.fit(axis);
    if (!showsAll) scale.show(scale.placeOf(first), 1.05 * (scale.placeOf(last + 1) - scale.placeOf(first)));
    this.#repaint();
  }

  restyle(): void {
    for (const pen of [this.#lanes, this.#ruler]) pen.forgetColours();
    this.#repaint();
  }

  #zoomToFrames(): void {
    const { scale, focus } = this;
    const frames = this.#groups[0]?.lanes.find(({ name }) => name === 'frame end')?.track;
    if (!frames || frames.length <= MOST_FRAMES_AT_FIRST || focus.run.severity(focus.selected) === undefined)
      return;
    const first = clamp(frames.changeAt(focus.selected) - 4, 0, frames.length - 10);
    const [from, to] = [scale.placeOf(frames.at[first] ?? 0), scale.placeOf(frames.at[first + 9] ?? 0)];
    scale.centre(scale.placeOf(focus.selected), to - from);
  }

  #reveal(): void {
    const x = this.scale.xOf(this.focus.selected);
    if (x < GUTTER || x > this.scale.width - 4) this.scale.centre(this.scale.placeOf(this.focus.selected));
  }

  #paint(): void {
    // Beside the sequence, lanes in which nothing happens are reached by scrolling.
    const last = this.#groups.at(-1)?.lanes.findLast(({ events }) => events.length > 0);
    this.#scroller.style.setProperty('--in-use', last ? `${last.top + last.height + 14}px` : 'none');
    this.scale.width = this.#scroller.clientWidth;
    paintRuler(this.#ruler, this.scale, this.focus);
    paintLanes(this.#lanes, this.scale, this.#groups, this.focus);
  }

  #listenToLanes(canvas: HTMLCanvasElement): void {
    const under = ({ offsetX, offsetY }: MouseEvent): number | undefined =>
      eventUnder(this.scale, this.#groups, offsetX, offsetY);
    let press: { x: number; dragged: boolean } | undefined;
    canvas.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      press = { x: event.clientX, dragged: false };
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener('pointermove', (event) => {
      if (!press) canvas.title = this.#hint(under(event));
      if (!press || (!press.dragged && Math.abs(event.clientX - press.x) < DRAG_PIXELS)) return;
      this.scale.pan(press.x - event.clientX);
      press = { x: event.clientX, dragged: true };
      this.#repaint();
    });
    canvas.addEventListener(
      'pointerup',
      (event) => press?.dragged === false && this.focus.select(under(event)),
    );
    canvas.addEventListener('lostpointercapture', () => (press = undefined));
    canvas.addEventListener('wheel', (event) => this.#onWheel(event), { passive: false });
  }

  #listenToRuler(canvas: HTMLCanvasElement): void {
    const jump = ({ offsetX, buttons }: PointerEvent): void => {
      if (buttons !== 1) return;
      this.scale.centre(overviewOf(this.scale).placeAt(offsetX));
      this.#repaint();
    };
    canvas.addEventListener('pointerdown', jump);
    canvas.addEventListener('pointermove', jump);
  }

  /** Over the names, the wheel scrolls the lanes as usual. */
  #onWheel(event: WheelEvent): void {
    if (event.offsetX < GUTTER) return;
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
      this.scale.pan((event.deltaX || event.deltaY) * pixels);
    else this.scale.zoom(Math.exp(-event.deltaY * pixels * (event.ctrlKey ? 0.01 : 0.003)), event.offsetX);
    this.#repaint();
  }

  #hint(position: number | undefined): string {
    if (position === undefined) return '';
    const { seq, type, data, finding } = this.focus.run.event(position);
    return printable(`#${seq} ${type} ${finding?.text ?? summaryText(type, data)}`);
  }
}
