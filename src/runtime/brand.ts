/** The key under which ulpwise's own value classes name their kind. Every copy of the package shares it. */
export const BRAND: unique symbol = Symbol.for('ulpwise.kind');

export type Brand = 'tensor' | 'sparse' | 'parts' | 'quantity' | 'exact' | 'complex';

/** Which of ulpwise's own classes a value belongs to, if any. */
export function brandOf(value: unknown): Brand | undefined {
  return typeof value === 'object' && value !== null ? (value as { [BRAND]?: Brand })[BRAND] : undefined;
}
