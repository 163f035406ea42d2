import { printable, quote } from './quote.ts';

/** One move into a value: an index, a key or a symbol key. */
export type Step = number | string | symbol;

const IDENTIFIER = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

/** How a symbol key is written between brackets. */
export function symbolText(key: symbol): string {
  const description = key.description ?? '';
  return `Symbol(${/^[\w .-]*$/.test(description) ? description : quote(description)})`;
}

/** Spells steps as reports print them and `byPath` reads them: `layers[2].bias`, `["odd.key"]`. The root is `''`. */
export function formatPath(steps: readonly Step[]): string {
  let path = '';
  for (const step of steps) {
    if (typeof step === 'number') path += `[${step}]`;
    else if (typeof step === 'symbol') path += `[${symbolText(step)}]`;
    else if (IDENTIFIER.test(step)) path += path === '' ? step : `.${step}`;
    else path += `[${quote(step)}]`;
  }
  return path;
}

/** A path for use in a sentence. */
export function pathInWords(path: string): string {
  return path === '' ? 'the top level' : printable(path);
}
