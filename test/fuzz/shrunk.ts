import fc from 'fast-check';
import { expect } from 'vitest';

/** The value that an arbitrary shrinks to, among those for which `fails` holds. */
export function shrunk(arbitrary, fails, parameters?) {
  const details = fc.check(
    fc.property(arbitrary, (value) => !fails(value)),
    parameters,
  );
  expect(details.errorInstance?.message).toBe('Property failed by returning false');
  return details.counterexample[0];
}
