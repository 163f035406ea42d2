/** The parts of an SVG document. All text goes through `escaped`, so a user's keys stay text. */
import { printable } from '../../runtime/quote.ts';

export const INK = '#1a1a1a';

/** Wide enough for the average character of the 12-pixel font. */
const CHARACTER_WIDTH = 6.6;

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

type Attributes = Readonly<Record<string, string | number>>;

/** XML has no spelling for controls, for half a surrogate pair, or for U+FFFE and U+FFFF. */
function escaped(content: string): string {
  return printable(content)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function coordinate(value: number): string {
  return value.toFixed(1);
}

export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const spelled = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Number(coordinate(value)) : escaped(value)}"`,
  );
  return `<${name}${spelled.join('')}${children.length === 0 ? '/>' : `>${children.join('')}</${name}>`}`;
}

export function text(x: number, y: number, content: string, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escaped(content));
}

export function rectangle({ x, y, width, height }: Box, attributes: Attributes): string {
  return element('rect', { x, y, width, height, ...attributes });
}

/** A ring with a white edge, which shows on any colour. */
export function ring(cx: number, cy: number): string {
  const circle = (stroke: string, width: number): string =>
    element('circle', { cx, cy, r: 7, fill: 'none', stroke, 'stroke-width': width });
  return circle('#fff', 4) + circle(INK, 1.5);
}

/** A label, and what draws its mark around a point. */
export type LegendEntry = readonly [label: string, mark: (x: number, y: number) => string];

export function swatch(fill: string): LegendEntry[1] {
  return (x, y) => rectangle({ x: x - 7, y: y - 6, width: 14, height: 12 }, { fill, stroke: '#888' });
}

const LEGEND_LINE = 20;

/** Entries from left to right, on as many lines as they need. */
export function legend(entries: readonly LegendEntry[], { x: left, y: top, width }: Omit<Box, 'height'>): string {
  let [x, y] = [left, top];
  const items = entries.map(([label, mark]) => {
    const room = 20 + label.length * CHARACTER_WIDTH;
    if (x > left && x + room > left + width) [x, y] = [left, y + LEGEND_LINE];
    const item = mark(x + 7, y) + text(x + 20, y + 4, label);
    x += room + 12;
    return item;
  });
  return items.join('');
}

/** Grey squares, which show through where nothing is drawn. */
export const CHEQUERED = 'url(#chequered)';

const CHEQUERS = element(
  'pattern',
  { id: 'chequered', width: 8, height: 8, patternUnits: 'userSpaceOnUse' },
  element('path', { d: 'M0 0h4v8h4V4H0z', fill: '#bbb' }),
);

/** A whole document, on white, with a heading of two lines. */
export function page(width: number, height: number, title: string, subtitle: string, parts: readonly string[]): string {
  const attributes = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  const content = [
    element('title', {}, escaped(`${title}. ${subtitle}`)),
    element('defs', {}, CHEQUERS),
    rectangle({ x: 0, y: 0, width, height }, { fill: '#fff' }),
    text(16, 24, title, { 'font-size': 15, 'font-weight': 'bold' }),
    text(16, 43, subtitle),
    ...parts,
  ];
  const style = { role: 'img', 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': 12, fill: INK };
  return `${element('svg', { ...attributes, ...style }, `\n${content.join('\n')}\n`)}\n`;
}
