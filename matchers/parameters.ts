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

/** The result throws if a matcher got too few or too many arguments. One that is dropped in silence may be a bound. */
export function arityCheckFor(name: MatcherName): (given: readonly unknown[]) => void {
  const [fewest, most] = [PARAMETERS[name].filter(isRequired).length, PARAMETERS[name].length];
  return (given) => {
    const isShort = given.length < fewest;
    const isLong = given.length > most && given.slice(most).some((argument) => argument !== undefined);
    if (!isShort && !isLong) return;
    throw new TypeError(`ulpwise: ${isShort ? 'too few' : 'too many'} arguments. The matcher is ${usageOf(name)}.`);
  };
}
