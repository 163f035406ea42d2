// Prints the README's picture: the gallery's first failure as a terminal shows it, in SVG.
import { matchers } from 'ulpwise/matchers';
import { FAULTS } from '../examples/gallery/faults.js';

const [CELL_WIDTH, LINE_HEIGHT, MARGIN] = [8.4, 19, 16];
const [BACKGROUND, FOREGROUND] = ['#16181d', '#e2e4e9'];
const COLOURS = { 31: '#ff7b72', 32: '#7ee787', 2: '#8b949e', 39: FOREGROUND, 22: FOREGROUND };

delete process.env.NO_COLOR;
process.env.FORCE_COLOR = '1';
const lines = matchers.toBeCloseToDeep
  .call({}, ...Object.values(FAULTS)[0])
  .message()
  .split('\n');

let widest = 0;
const shapes = lines.flatMap((line, row) => {
  const top = MARGIN + row * LINE_HEIGHT;
  let [column, colour, inverse] = [0, FOREGROUND, false];
  return `\u001b[39m${line}`
    .split('\u001b[')
    .slice(1)
    .flatMap((part) => {
      const [, code, text] = /^(\d+)m(.*)$/.exec(part);
      colour = COLOURS[code] ?? colour;
      inverse = code === '7';
      const [x, width] = [MARGIN + column * CELL_WIDTH, text.length * CELL_WIDTH].map((value) => value.toFixed(1));
      widest = Math.max(widest, (column += text.length));
      if (text.trim() === '') return [];
      const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll(' ', '\u00a0');
      return [
        ...(inverse
          ? [`<rect x="${x}" y="${top}" width="${width}" height="${LINE_HEIGHT - 1}" fill="${colour}"/>`]
          : []),
        `<text x="${x}" y="${top + 14}" textLength="${width}" fill="${inverse ? BACKGROUND : colour}">${escaped}</text>`,
      ];
    });
});

const size = `width="${Math.ceil(2 * MARGIN + widest * CELL_WIDTH)}" height="${2 * MARGIN + lines.length * LINE_HEIGHT}"`;
console.log(`<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="Menlo, Consolas, monospace" font-size="14">
<rect ${size} rx="8" fill="${BACKGROUND}"/>
${shapes.join('\n')}
</svg>`);
