import { contextLayer, type Layer } from '../src/precision/layer.ts';
import type { Precision } from '../src/precision/types.ts';
import { untilFileEnds } from '../src/runtime/test-file.ts';
import { toBeAllFinite, toHaveShape } from './checks.ts';
import { toBeCloseToDeep, toBeNaNAware, toEqualUlps } from './closeness.ts';
import type { MatcherCall, MatcherContext, MatcherResult } from './context.ts';
import { toBeDerivativeOf } from './derivative.ts';
import { toBeAllBetween, toBeAllCloseTo } from './every-number.ts';
import { arityCheckFor, isRequired, type MatcherName, PARAMETERS } from './parameters.ts';
import type { AllMatchers } from './signatures.ts';
import {
  toMatchCloseSnapshot,
  toMatchNumericFileSnapshot,
  toMatchNumericInlineSnapshot,
  toMatchNumericSnapshot,
} from './snapshot/snapshot-matchers.ts';

type Arguments<Name extends MatcherName> = Parameters<AllMatchers<void>[Name]>;

/** The matchers in the form that `expect.extend` takes. */
export type Matchers = { [Name in MatcherName]: (this: any, received: any, ...args: Arguments<Name>) => MatcherResult };

const BODIES: { [Name in MatcherName]: (call: MatcherCall<Name>, ...args: Arguments<Name>) => MatcherResult } = {
  toBeCloseToDeep,
  toEqualUlps,
  toBeNaNAware,
  toHaveShape,
  toBeAllFinite,
  toBeAllCloseTo,
  toBeAllBetween,
  toBeDerivativeOf,
  toMatchCloseSnapshot,
  toMatchNumericSnapshot,
  toMatchNumericInlineSnapshot,
  toMatchNumericFileSnapshot,
};

function bind(own: { layer?: Layer | undefined }): Matchers {
  const entries = (Object.keys(BODIES) as MatcherName[]).map((name) => {
    const body = BODIES[name] as (call: MatcherCall, ...args: unknown[]) => MatcherResult;
    const argument = name.endsWith('Snapshot') ? 'snapshot' : PARAMETERS[name].filter(isRequired).join(', ');
    const checkArity = arityCheckFor(name);
    function matcher(this: MatcherContext | undefined, received: unknown, ...args: unknown[]): MatcherResult {
      checkArity(args);
      return body({ context: this ?? {}, name, argument, received, layer: own.layer }, ...args);
    }
    return [name, matcher];
  });
  return Object.fromEntries(entries) as Matchers;
}

/** Every matcher, for any `expect.extend`. */
export const matchers: Matchers = bind({});

/** Every matcher, with a precision of their own. It comes after `setPrecision`, and before scopes and each call's. */
export function createMatchers(precision: Precision): Matchers {
  const own: { layer?: Layer | undefined } = { layer: contextLayer(precision, 'createMatchers') };
  untilFileEnds(createMatchers, () => {
    own.layer = undefined;
  });
  return bind(own);
}
