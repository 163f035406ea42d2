import { isPlainObject } from './intrinsics.ts';
import { showArgument } from './quote.ts';

/** Levenshtein distance, one row at a time. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length];
}

/** The choice that is spelled most like `given`. */
export function nearestSpelling(given: string, choices: readonly string[]): string {
  const lowered = given.slice(0, 64).toLowerCase();
  const distances = choices.map((choice) => editDistance(lowered, choice.toLowerCase()));
  return choices[distances.indexOf(Math.min(...distances))];
}

/** The error for a `what` that is none of `choices`. It names the nearest valid spelling. */
export function unknownChoice(what: string, given: unknown, choices: readonly string[], meant?: string): TypeError {
  const nearest = meant ?? (typeof given === 'string' ? nearestSpelling(given, choices) : undefined);
  const question = nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
  return new TypeError(`ulpwise: unknown ${what} ${showArgument(given)}.${question} Valid: ${choices.join(', ')}.`);
}

/** Returns `given` if it is one of `choices`, and throws otherwise. */
export function checkChoice<Choice extends string>(what: string, given: unknown, choices: readonly Choice[]): Choice {
  if (!choices.includes(given as Choice)) throw unknownChoice(what, given, choices);
  return given as Choice;
}

/** Throws unless `options` is left out, or is a plain object with only the `known` keys. */
export function checkOptionKeys(owner: string, options: unknown, known: readonly string[]): void {
  if (options === undefined) return;
  if (!isPlainObject(options)) {
    throw new TypeError(`ulpwise: the options of ${owner} must be a plain object, got ${showArgument(options)}.`);
  }
  for (const key of Object.keys(options)) checkChoice(`${owner} option`, key, known);
}
