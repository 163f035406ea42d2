/** The tables of docs/migrating.md, as code to run. */
import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import { expect } from 'vitest';
import { nextDown } from '../../src/float.ts';
import { isClose } from '../../src/index.ts';

export const PAGE = readFileSync(new URL('../../docs/migrating.md', import.meta.url), 'utf8');

/** The cells of each row of the table under a heading that has these columns. */
export function rowsUnder(heading, columns = ['Before', 'After']) {
  const section = PAGE.split(/^## /m).find((each) => each.startsWith(`${heading}\n`));
  const cells = (line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim());
  const tables = section.match(/(^\|.*\n)+/gm).map((table) => table.trim().split('\n').map(cells));
  return tables.find(([head]) => head.join() === columns.join()).slice(2);
}

const compiled = new Map();

/** Whether the assertion in a cell passes, for the values that `names` gives its variables. A bad argument throws. */
export function passes(cell, names, assertThat = expect) {
  const code = /`(.*?)`/.exec(cell)[1];
  const scope = { expect: assertThat, isClose, nextDown, ...names };
  const body = code.startsWith('isClose')
    ? `return ${code}`
    : `expect(r).${code.startsWith('expect.') ? `toEqual(${code})` : code}; return true`;
  const key = [body, ...Object.keys(scope)].join();
  if (!compiled.has(key)) compiled.set(key, compileFunction(body, Object.keys(scope)));
  try {
    return compiled.get(key)(...Object.values(scope));
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError || error instanceof ReferenceError) throw error;
    return false;
  }
}
