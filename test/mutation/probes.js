/**
 * Replaces Stryker's probes, which make the code ten times slower. It has turned each expression into a chain:
 * `stryMutAct("1") ? true : stryMutAct("2") ? a <= b : (stryCov("1", "2"), a < b)`.
 */
import { parse } from '@babel/parser';
import { traverseFast } from '@babel/types';

const COVERAGE = /stryCov_[\w$]+\(("[^)]*)\)/g;
const SWITCH = /stryMutAct_[\w$]+\("(\d+)"\)/g;
const OTHER_EDGE = { '<': '<=', '<=': '<', '>': '>=', '>=': '>' };

/** The code in which mutant `ACTIVE` runs, and calls `HIT` each time. */
export function withSwitches(code) {
  return code.replaceAll(COVERAGE, '0').replaceAll(SWITCH, '(ACTIVE === $1 && HIT())');
}

const isSwitch = (node) => node.type === 'ConditionalExpression' && node.test.callee?.name?.startsWith('stryMutAct_');

/** The edits, as `[start, end, text]`, that have one link of a chain tell when it would give what the original does. */
function editsFor(link, code) {
  let last = link;
  while (isSwitch(last)) last = last.alternate;
  if (last.expressions?.length !== 2) return [];
  const [id, mutant, original] = [link.test.arguments[0].value, link.consequent, last.expressions[1]];
  const around = ({ start, end }, before, after) => [
    [start, start, before],
    [end, end, after],
  ];
  if (mutant.type === 'BooleanLiteral') return around(last, `TALLY.constant(${id}, ${mutant.value}, (`, '))');
  if (!(original.operator in OTHER_EDGE) || OTHER_EDGE[original.operator] !== mutant.operator) return [];
  const operator = code.indexOf(original.operator, original.left.end);
  const comma = [operator, operator + original.operator.length, `, '${original.operator}',`];
  return [...around(original, `TALLY.edge(${id}, `, ')'), comma];
}

/** The code that runs no mutant, and reports each to `TALLY`. */
export function withCounters(code) {
  const edits = [];
  traverseFast(parse(code), (node) => {
    if (isSwitch(node)) edits.push(...editsFor(node, code));
  });
  let edited = '';
  let from = 0;
  for (const [start, end, text] of edits.toSorted((a, b) => a[0] - b[0])) {
    edited += code.slice(from, start) + text;
    from = end;
  }
  return (edited + code.slice(from))
    .replaceAll(COVERAGE, (_, ids) => `(${JSON.parse(`[${ids}]`).map((id) => `TALLY.reached[${id}]++`)})`)
    .replaceAll(SWITCH, 'false');
}

const MOST_MUTANTS = 10_000;

/** How often each mutant is reached, and how often it would have changed nothing there. */
export class Tally {
  reached = new Float64Array(MOST_MUTANTS);
  idle = new Float64Array(MOST_MUTANTS);

  /** For a mutant that puts `true` or `false` in the place of a condition. */
  constant(id, constant, value) {
    if (value === constant) this.idle[id]++;
    return value;
  }

  /** For a mutant that moves the edge of a comparison, as from `<` to `<=`. */
  edge(id, a, operator, b) {
    const isBelow = a < b;
    const isAbove = a > b;
    if (isBelow || isAbove) this.idle[id]++;
    return operator === '<' ? isBelow : operator === '<=' ? a <= b : operator === '>' ? isAbove : a >= b;
  }

  /** Returns the hits of each mutant that would have changed something, and starts anew. */
  take() {
    const hits = [...this.reached.entries()].filter(([id, count]) => count > this.idle[id]);
    this.reached.fill(0);
    this.idle.fill(0);
    return Object.fromEntries(hits);
  }
}
