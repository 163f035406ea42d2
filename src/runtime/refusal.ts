import { formatPath, pathInWords, type Step } from './path.ts';
import { clip } from './quote.ts';

const REASON = Symbol.for('ulpwise.refusal');

/**
 * The error for a value that cannot be judged. `reason` says what it is and what to do about it; whoever is walking
 * the value adds the path with `locate`.
 */
export function refusal(reason: string, cause?: unknown): TypeError {
  const error = new TypeError(`ulpwise: ${reason}`, cause === undefined ? undefined : { cause });
  return Object.defineProperty(error, REASON, { value: reason });
}

/** Whether an error came from `refusal` and has no path yet. */
export function isRefusal(error: unknown): error is TypeError {
  return typeof error === 'object' && error !== null && REASON in error;
}

/** A refusal, restated with the path at which it arose. Any other error is returned as it is. */
export function locate(error: unknown, steps: () => readonly Step[]): unknown {
  if (!isRefusal(error)) return error;
  const place = pathInWords(clip(formatPath(steps()), 300));
  const message = `ulpwise cannot judge the value at ${place}: ${String(Reflect.get(error, REASON))}`;
  return new TypeError(message, error.cause === undefined ? undefined : { cause: error.cause });
}
