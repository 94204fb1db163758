import { printable } from '../../event-text.js';
import { html } from '../dom.js';
import { fitted, fontOf } from '../text-width.js';

/** The name of one of the theme's colours. */
export type Colour = string;

interface TextStyle {
  readonly colour?: Colour;
  readonly align?: CanvasTextAlign;
  readonly bold?: boolean;
  /** Longer text is cut. */
  readonly room?: number;
}

/** Draws on a canvas in the theme's colours, at the screen's resolution. */
export class Pen {
  readonly context: CanvasRenderingContext2D;
  readonly #colours = new Map<Colour, string>();

  constructor(readonly canvas: HTMLCanvasElement) {
    const context = canvas.getContext('2d', { alpha: false });
    if (!context) throw new Error('this browser cannot draw on a canvas');
    this.context = context;
  }

  forgetColours(): void {
    this.#colours.clear();
  }

  clear(width: number, height: number): void {
    const { canvas, context } = this;
    const [across, down] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
    if (canvas.width !== across || canvas.height !== down)
      Object.assign(canvas, { width: across, height: down });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.textBaseline = 'middle';
    this.box('paper', 0, 0, width, height);
  }

  box(colour: Colour, x: number, y: number, width: number, height: number, opacity = 1): void {
    this.context.fillStyle = this.#resolved(colour);
    if (opacity < 1) this.context.globalAlpha = opacity;
    this.context.fillRect(Math.round(x), y, Math.max(1, Math.round(x + width) - Math.round(x)), height);
    if (opacity < 1) this.context.globalAlpha = 1;
  }

  fill(colour: Colour, path: string): void {
    this.context.fillStyle = this.#resolved(colour);
    this.context.fill(new Path2D(path));
  }

  stroke(colour: Colour, path: string, width = 1, dashes: number[] = []): void {
    this.context.strokeStyle = this.#resolved(colour);
    this.context.lineWidth = width;
    this.context.setLineDash(dashes);
    this.context.stroke(new Path2D(path));
  }

  hatch(colour: Colour, x: number, y: number, width: number, height: number): void {
    let path = '';
    for (let at = x - height; at < x + width; at += 7) path += `M${at} ${y + height}l${height} ${-height}`;
    this.context.save();
    this.context.clip(new Path2D(`M${x} ${y}h${width}v${height}h${-width}Z`));
    this.context.globalAlpha = 0.6;
    this.stroke(colour, path);
    this.context.restore();
  }

  text(
    given: string,
    x: number,
    y: number,
    { colour = 'ink', align = 'left', bold = false, room = Infinity }: TextStyle = {},
  ): void {
    const text = fitted(printable(given), room, bold);
    if (!text) return;
    this.context.fillStyle = this.#resolved(colour);
    this.context.font = fontOf(bold);
    this.context.textAlign = align;
    this.context.fillText(text, x, y + 0.5);
  }

  /** A canvas knows neither variables nor light-dark(), so an element works the colour out. */
  #resolved(name: Colour): string {
    let colour = this.#colours.get(name);
    if (colour) return colour;
    const probe = document.body.appendChild(html('span', { hidden: '' }));
    probe.style.color = `var(--${name})`;
    this.#colours.set(name, (colour = getComputedStyle(probe).color));
    probe.remove();
    return colour;
  }
}

export const circle = (x: number, y: number, radius: number): string =>
  `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
