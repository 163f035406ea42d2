import { type Frame, stepsTo, type Subject } from '../../compare/engine/frame.ts';
import type { Session, WalkOptions } from '../../compare/engine/walk.ts';
import { walkSubject } from '../../compare/session.ts';
import { formatPath } from '../../runtime/path.ts';
import { clip } from '../../runtime/quote.ts';
import type { NumberMiss, Tally } from '../tally.ts';

/** A failed comparison, as hints look into it. */
export interface Failure {
  readonly session: Session;
  readonly received: unknown;
  readonly expected: unknown;
  readonly tally: Tally;
}

/** A part of the two values that holds differences. */
export interface Scope extends Subject {
  readonly path: string;
}

export function scopeOf(frame: Frame): Scope {
  const { received, expected, policy } = frame;
  return { received, expected, policy, path: formatPath(stepsTo(frame, undefined)) };
}

/** The nest that a mismatch is in, or the lone number itself. */
export function regionOf({ received, expected, policy, frame, step }: NumberMiss): Scope {
  return frame?.nest === undefined
    ? { received, expected, policy, path: formatPath(stepsTo(frame, step)) }
    : scopeOf(frame.nest.root);
}

/** The innermost container of all differences. They come in the order of the walk, so the first and last decide. */
export function commonFrame({ first, last }: Tally): Frame | undefined {
  let [a, b] = [first[0].frame, last.frame];
  while (a !== b && a !== undefined && b !== undefined) {
    if (a.depth > b.depth) a = a.parent;
    else b = b.parent;
  }
  return a === b ? a : undefined;
}

/** Whether a part would pass. The walk stops at the first difference, so a wrong guess costs only a sample. */
export function wouldPass({ session }: Failure, subject: Subject, adjust?: WalkOptions['adjust']): boolean {
  return walkSubject(session, subject, adjust === undefined ? { again: true } : { again: true, adjust }).pass;
}

/** ` at a.b`, or nothing for the top level. */
export function atPath(path: string): string {
  return path === '' ? '' : ` at ${clip(path, 80)}`;
}
