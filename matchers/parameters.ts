import type { AllMatchers } from './signatures.ts';

export type MatcherName = keyof AllMatchers<void>;

/** The parameters of each matcher, as messages name them. One with a `?` may be left out. */
export const PARAMETERS: Readonly<Record<MatcherName, readonly string[]>> = {
  toBeCloseToDeep: ['expected', 'precision?'],
  toEqualUlps: ['expected', 'maxUlps?', 'precision?'],
  toBeNaNAware: ['expected', 'precision?'],
  toHaveShape: ['pattern', 'options?'],
  toBeAllFinite: [],
  toBeAllCloseTo: ['number', 'precision?'],
  toBeAllBetween: ['min', 'max', 'precision?'],
  toBeDerivativeOf: ['f', 'x', 'precision?'],
  toMatchCloseSnapshot: ['precision?', 'hint?'],
  toMatchNumericSnapshot: ['precision?', 'hint?'],
  toMatchNumericInlineSnapshot: ['precision?', 'text?'],
  toMatchNumericFileSnapshot: ['path', 'precision?'],
};

export const isRequired = (parameter: string): boolean => !parameter.endsWith('?');

export function usageOf(name: MatcherName): string {
  return `${name}(${PARAMETERS[name].join(', ')})`;
}

/** Throws if a matcher got too few or too many arguments. One that is dropped in silence may be a bound. */
export function checkArity(name: MatcherName, given: readonly unknown[]): void {
  const parameters = PARAMETERS[name];
  const isShort = given.length <= parameters.findLastIndex(isRequired);
  if (!isShort && given.findLastIndex((argument) => argument !== undefined) < parameters.length) return;
  throw new TypeError(`ulpwise: ${isShort ? 'too few' : 'too many'} arguments. The matcher is ${usageOf(name)}.`);
}
