/** Finds where two tensors of 64-bit integers or booleans differ, without copying them. */
import { runOf } from './blocks.ts';
import { DTYPE_FACTS } from './dtype.ts';
import { isStored } from './elements.ts';
import { wordsOf } from './gather.ts';
import { isStridedView } from './view.ts';

/** The first row-major position from `start` at which two tensors are unequal, or `end` if there is none before it. */
export type UnequalSearch = (start: number, end: number) => number;

function firstUnequalWords(a: Int32Array, b: Int32Array, start: number, end: number): number {
  for (let at = 2 * start; at < 2 * end; at += 2) if (a[at] !== b[at] || a[at + 1] !== b[at + 1]) return at / 2;
  return end;
}

function firstUnequalBooleans(a: Uint8Array, b: Uint8Array, start: number, end: number): number {
  for (let at = start; at < end; at++) if (a[at] !== b[at] && (a[at] === 0 || b[at] === 0)) return at;
  return end;
}

/**
 * Searches two int64, two uint64 or two bool tensors in place, whatever the size of their integers. There is no such
 * search unless the elements of each lie one after another in a typed array.
 */
export function unequalSearchOf(a: unknown, b: unknown): UnequalSearch | undefined {
  if (!isStridedView(a) || !isStridedView(b) || a.dtype !== b.dtype) return undefined;
  const { family } = DTYPE_FACTS[a.dtype];
  if (family !== 'bigint' && family !== 'bool') return undefined;
  const [first, second] = [a, b].map((view) => (isStored(view.data) ? runOf(view, view.data) : undefined));
  if (first === undefined || second === undefined) return undefined;
  if (family === 'bool') return firstUnequalBooleans.bind(undefined, first as Uint8Array, second as Uint8Array);
  return firstUnequalWords.bind(undefined, wordsOf(first), wordsOf(second));
}
