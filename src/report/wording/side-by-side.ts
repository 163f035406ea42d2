/**
 * Two small, plain values for a runner's own diff. Runners diff whatever they get, however long it takes, and their
 * workers choke on bigints and cycles. So they get a sketch of the expected value, and the same sketch with the real
 * differences patched in: numbers that are close come out equal.
 */
import { EveryNumber } from '../../compare/checks/every-number.ts';
import { stepsTo } from '../../compare/engine/frame.ts';
import { TextTask } from '../../compare/options/numbers-in-text.ts';
import { DEFAULT_POLICY } from '../../precision/plan.ts';
import { symbolText, type Step } from '../../runtime/path.ts';
import { isScalar, scalarText } from '../../scalar/scalar.ts';
import { isStridedView } from '../../tensor/view.ts';
import { containerOf, partsOf } from '../../value/parts.ts';
import type { Resolver } from '../../value/resolver.ts';
import { isSparse, unboxed } from '../../value/sequence.ts';
import type { FailedAnalysis } from '../analyse.ts';
import { preview } from './preview.ts';
import type { Found } from '../measuring/tally.ts';

const MOST_NODES = 100;
const LONGEST_STRING = 200;

const NO_DIFF = new Error('These values get no diff.');

type Sketch = Record<string | number, unknown>;

function keyOf(step: Step): string | number {
  return typeof step === 'symbol' ? symbolText(step) : step;
}

function put(owner: Sketch, key: string | number, value: unknown): void {
  Object.defineProperty(owner, key, { value, enumerable: true, writable: true, configurable: true });
}

/** A copy made of arrays, objects, numbers and strings. A cycle runs into the limit on nodes. */
function sketch(given: unknown, resolver: Resolver, budget: { nodes: number }): unknown {
  if (--budget.nodes < 0) throw NO_DIFF;
  const value = unboxed(resolver.resolve(given));
  const text = isScalar(value) && typeof value !== 'number' ? scalarText(value) : value;
  if (typeof text === 'string' && text.length > LONGEST_STRING) throw NO_DIFF;
  if (typeof text !== 'object' || text === null)
    return typeof text === 'function' || typeof text === 'symbol' ? preview(text) : text;
  const container = containerOf(value);
  if (isSparse(value)) throw NO_DIFF;
  if (container === undefined || container.inner) return preview(value);
  if (isStridedView(value)) {
    if (value.shape[0] > MOST_NODES) throw NO_DIFF;
    const rows = Array.from({ length: value.shape[0] }, (_, row) => value.row(row));
    return sketch(rows, resolver, budget);
  }
  const copy = (container.fields || container.entries ? {} : []) as Sketch;
  // A Map gives each key and then its value under one step, so the value is what stays.
  for (const { step, value: child } of partsOf(value, DEFAULT_POLICY, resolver)) {
    if (String(step).length > LONGEST_STRING) throw NO_DIFF;
    put(copy, keyOf(step!), sketch(child, resolver, budget));
  }
  return copy;
}

function patch(holder: Sketch, found: Found, copyOf: (value: unknown) => unknown): void {
  let owner = holder;
  let key: string | number = 'root';
  for (const step of stepsTo(found.frame, found.step)) {
    owner = owner[key] as Sketch;
    // A vector with named parts is sketched by its names, though it may have been walked by index.
    const isByIndex = typeof step === 'number' && !Array.isArray(owner) && !(step in owner);
    key = isByIndex ? (Object.keys(owner)[step] ?? step) : keyOf(step);
  }
  if (found.frame?.task instanceof TextTask || ('rule' in found && found.rule.negated)) throw NO_DIFF;
  if (!('difference' in found)) return put(owner, key, copyOf(found.received));
  const { difference } = found;
  if (difference.kind === 'norm' || difference.kind === 'unpaired') throw NO_DIFF;
  const { kind, received, expected } = difference;
  const isLostInSketch = kind === 'dtype' || kind === 'class' || kind === 'unit';
  const hasLineDiff = kind === 'value' && typeof expected === 'string' && expected.includes('\n');
  if (isLostInSketch || hasLineDiff) throw NO_DIFF;
  if (kind === 'missing') delete owner[key];
  else put(owner, key, copyOf(received));
}

/** The pair to diff, or `undefined` if the values are large, or differ in a way that a diff would not show. */
export function sideBySide(analysis: FailedAnalysis): { actual: unknown; expected: unknown } | undefined {
  const { expected, tally, comparison, session } = analysis;
  if (comparison.mismatched > tally.first.length || expected instanceof EveryNumber) return undefined;
  try {
    const [left, right] = [0, 1].map(() => sketch(expected, session.resolver, { nodes: MOST_NODES }));
    const holder = { root: left };
    const budget = { nodes: MOST_NODES };
    for (const found of tally.first) patch(holder, found, (value) => sketch(value, session.resolver, budget));
    return { actual: holder.root, expected: right };
  } catch {
    // The diff is an extra. A value that is too large for it, or cannot be read, still has its report.
    return undefined;
  }
}
