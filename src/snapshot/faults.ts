/** The two ways in which storing goes wrong: a value does not fit the format, or what was stored is damaged. */
import { formatPath, pathInWords, type Step } from '../runtime/path.ts';
import { clip } from '../runtime/quote.ts';

/** The error for a value that a format cannot hold. */
export function cannotStore(steps: readonly Step[], reason: string): TypeError {
  return new TypeError(`ulpwise: cannot store the value at ${pathInWords(clip(formatPath(steps), 300))}: ${reason}`);
}

/** The error for stored text or bytes that cannot be read. Whoever knows where they came from adds that. */
export function damage(reason: string): SyntaxError {
  return new SyntaxError(`ulpwise: ${reason}`);
}

/** What an error says, without the package's name in front. */
export function reasonOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error).replace(/^ulpwise:? /, '');
}
