import type { Policy } from '../../precision/policy.ts';
import { dateTolerance } from './date-tolerance.ts';
import type { LeafOption } from './leaf-option.ts';
import { numbersInText } from './numbers-in-text.ts';

const LEAF_OPTIONS: readonly LeafOption[] = [numbersInText, dateTolerance];

/** The option that judges a resolved value, if any does. */
export function leafOptionFor(value: unknown, policy: Policy): LeafOption | undefined {
  for (const option of LEAF_OPTIONS) if (option.appliesTo(value, policy)) return option;
  return undefined;
}
