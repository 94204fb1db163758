import { DRAWING_TEXT, type Arrow, type Box, type Drawing } from '../../pack/page-data.js';
import { arrowTip, byId, svg, type Child, type Point } from '../dom.js';

/** How much larger than its layout a drawing is: in the panel, if there is room, and when opened. */
const SCALE = { inPanel: 1.1, opened: 1.4 };

/** A smooth line that starts and ends where the points do. */
function curve(points: readonly Point[]): string {
  const bends = points.slice(1, -1).map(([x, y], at) => {
    const [nextX, nextY] = points[at + 2] ?? [x, y];
    return at === points.length - 3
      ? `Q${x} ${y} ${nextX} ${nextY}`
      : `Q${x} ${y} ${(x + nextX) / 2} ${(y + nextY) / 2}`;
  });
  return `M${points[0]?.join(' ')}${bends.join('') || `L${points.at(-1)?.join(' ')}`}`;
}

export function arrowShape({ points, label, hint }: Arrow, look: string): SVGElement {
  const [before = [0, 0], last = [0, 0]] = points.slice(-2);
  const [x, y] = points[points.length >> 1] ?? last;
  const width = label.length * DRAWING_TEXT.characterWidth;
  return svg(
    'g',
    { class: `arrow ${look}` },
    svg('title', {}, hint),
    svg('path', { class: 'shaft', d: curve(points) }),
    svg('path', { class: 'tip', d: arrowTip(before, last, /live|taken/.test(look) ? 10 : 7) }),
    label && svg('rect', { x: x - width / 2, y: y - 7, width, height: 12 }),
    label && svg('text', { x, y: y + 2 }, label),
  );
}

export function boxShape({ x, y, width, height, hint }: Box, look: string, ...texts: Child[]): SVGElement {
  return svg(
    'g',
    { class: look },
    svg('title', {}, hint),
    svg('rect', { x, y, width, height, rx: 5 }),
    ...texts,
  );
}

/** A drawing that shrinks to the panel, and opens at full size on a click. */
export function figure({ left, width, height }: Drawing, name: string, shapes: readonly Child[]): SVGElement {
  const drawn = svg(
    'svg',
    {
      class: 'drawing',
      viewBox: `${left} 0 ${width} ${height}`,
      width: width * SCALE.inPanel,
      height: height * SCALE.inPanel,
      role: 'img',
      'aria-label': name,
    },
    ...shapes,
  );
  drawn.addEventListener('click', () => {
    const dialog = byId('enlarged', HTMLDialogElement);
    const copy = drawn.cloneNode(true) as SVGElement;
    copy.setAttribute('width', String(width * SCALE.opened));
    dialog.replaceChildren(copy);
    dialog.onclick = (): void => dialog.close();
    dialog.showModal();
  });
  return drawn;
}
