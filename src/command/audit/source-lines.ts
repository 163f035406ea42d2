/** What the text of a test says about one of its lines. */
import { nodeModule } from '../../runtime/node-module.ts';
import type { Place } from './figures.ts';

const fs = nodeModule('node:fs')!;

const IGNORE_COMMENT = /(\/\/|\/\*|^\s*\*).*\bulpwise-audit-ignore\b/;

/** A comment after code belongs to that code, and not to the next line. */
const ONLY_COMMENT = /^\s*(\/\/|\/?\*)/;

export function readLines(file: string): string[] {
  try {
    return fs.readFileSync(file, 'utf8').split(/\r\n|[\r\n\u2028\u2029]/);
  } catch {
    // The code came from no file.
    return [];
  }
}

/** It reads each file once. */
type LineTest = (place: Pick<Place, 'file' | 'line'>) => boolean;

function lineTest(holds: (own: string, above: string) => boolean): LineTest {
  const files = new Map<string, (string | undefined)[]>();
  return ({ file, line }) => {
    const lines = files.get(file) ?? files.set(file, readLines(file)).get(file)!;
    return holds(lines[line - 1] ?? '', lines[line - 2] ?? '');
  };
}

/** Whether the comment stands on a line, or alone on the one above. Make a new test once files have been edited. */
export function ignoredLines(): LineTest {
  return lineTest((own, above) => IGNORE_COMMENT.test(own) || (IGNORE_COMMENT.test(above) && ONLY_COMMENT.test(above)));
}

/** Whether a line holds a `.not`, or follows one that ends in it. */
export const isNegated: LineTest = lineTest((own, above) => /\.not\s*\./.test(own) || /\.not\.?\s*$/.test(above));
