/** Characters that a terminal would act on or hide: controls, line separators, and zero-width and direction marks. */
// oxlint-disable-next-line no-control-regex
const UNPRINTABLE = /[\u0000-\u001f\u007f-\u009f\u200b-\u200f\u2028-\u202e\u2066-\u2069\ufeff]|\p{Surrogate}/gu;

/** `text` on one line, with each unprintable character as a `\u` escape. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** `text` cut to `width` characters, with an ellipsis in place of its middle. */
export function clip(text: string, width: number): string {
  if (text.length <= width) return text;
  const head = Math.ceil((width - 1) / 2);
  return printable(text.slice(0, head)) + '…' + printable(text.slice(text.length - (width - 1 - head)));
}

/** `text` as a JSON string that is safe to show in a terminal. */
export function quote(text: string): string {
  return printable(JSON.stringify(text));
}

/** A short rendering of an argument for an error message. It runs none of the value's code. */
export function showArgument(value: unknown): string {
  if (typeof value === 'string') return clip(quote(value.slice(0, 200)), 80);
  if (typeof value === 'bigint') return clip(`${value}n`, 80);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : clip(String(value), 80);
  if (!Array.isArray(value)) return 'an object';
  const items = value.slice(0, 8).map((item: unknown) => (Array.isArray(item) ? '[…]' : showArgument(item)));
  return `[${items.join(', ')}${value.length > 8 ? ', …' : ''}]`;
}

/** A bound or factor as people write one: `0.25`, `1e-5`, `6.3e-4`. */
export function boundText(value: number): string {
  return value !== 0 && Math.abs(value) < 0.01 ? value.toExponential() : String(value);
}
