/** Cells of colour, as a PNG inside the SVG. */
import { nodeModule } from '../../runtime/node-module.ts';
import { encodePng } from '../../runtime/png-codec.ts';
import type { Grid } from '../grid.ts';
import type { Bitmap } from '../thumbnail.ts';
import { type Box, CHEQUERED, element, rectangle, ring } from './svg.ts';

interface Browser {
  readonly document: { createElement(name: 'canvas'): Canvas };
  readonly ImageData: new (rgba: Uint8ClampedArray, width: number) => object;
}

interface Canvas {
  getContext(kind: '2d'): { putImageData(image: object, x: number, y: number): void };
  toDataURL(): string;
}

/** pngjs needs Node. A browser has an encoder of its own. */
function dataUrlOf({ rows: height, columns: width, rgba }: Bitmap): string {
  if (nodeModule('node:module') !== undefined) {
    const png = encodePng({ width, height, channels: 4, data: rgba }) as Buffer;
    return `data:image/png;base64,${png.toString('base64')}`;
  }
  const { document, ImageData } = globalThis as unknown as Browser;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d').putImageData(new ImageData(rgba, width), 0, 0);
  return canvas.toDataURL();
}

/** Stretched over a box, with sharp edges. */
export function bitmap(cells: Bitmap, box: Box): string {
  const stretched = { preserveAspectRatio: 'none', style: 'image-rendering:pixelated' };
  return rectangle(box, { fill: CHEQUERED }) + element('image', { ...box, ...stretched, href: dataUrlOf(cells) });
}

/** The RGBA samples of `#rrggbb`. */
export function samplesOf(colour: string): number[] {
  return [...[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)), 255];
}

/** Marks the cell with the worst number, on a grid that is stretched over a box. */
export function worstMark({ worstCell, rows, columns }: Grid, { x, y, width, height }: Box): string {
  const [row, column] = [Math.floor(worstCell / columns), worstCell % columns];
  return ring(x + ((column + 0.5) * width) / columns, y + ((row + 0.5) * height) / rows);
}
