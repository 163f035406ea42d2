/** Running a candidate and a reference on one input, so that neither can touch what the other gets or gives. */
import type * as fc from 'fast-check';
import { isArray, isThenable } from '../../runtime/intrinsics.ts';
import { showArgument } from '../../runtime/quote.ts';
import { copyOfArguments, copyOfResult } from './copy.ts';
import { isArbitrary } from '../shrinkable.ts';

/** A list of at least one argument. */
export type Arguments = [unknown, ...unknown[]];

/** One arbitrary for each argument. */
export type Arbitraries<Args extends Arguments> = readonly [...{ [Index in keyof Args]: fc.Arbitrary<Args[Index]> }];

/** A function under test. Its parameters follow from the arbitraries. */
export type FunctionUnderTest<Args extends Arguments> = (...args: NoInfer<Args>) => unknown;

export type Results = [received: unknown, expected: unknown];

export class FunctionPair<Args extends Arguments> {
  readonly arbitraries: [fc.Arbitrary<unknown>];

  /** `caller` is the public function, for errors. */
  constructor(
    private readonly caller: string,
    private readonly functions: Readonly<Record<'candidate' | 'reference', FunctionUnderTest<Args>>>,
    arbitraries: unknown,
  ) {
    for (const [role, run] of Object.entries(functions)) {
      if (typeof run === 'function') continue;
      throw new TypeError(`ulpwise: the ${role} of ${caller}() must be a function, got ${showArgument(run)}.`);
    }
    if (!isArray(arbitraries) || arbitraries.length === 0 || ![...arbitraries].every(isArbitrary)) {
      throw new TypeError(
        `ulpwise: ${caller}() needs a list with an arbitrary for each argument, such as [hardFloats()], ` +
          `got ${showArgument(arbitraries)}.`,
      );
    }
    this.arbitraries = [...arbitraries] as [fc.Arbitrary<unknown>];
  }

  /** What the two give for an input. */
  results(input: readonly unknown[]): Results {
    const [received, expected] = Object.entries(this.functions).map(([role, run]) => {
      const result = run(...this.argumentsFrom(input)) as PromiseLike<unknown> | undefined;
      if (!isThenable(result)) return copyOfResult(result);
      // Its outcome must not surface as a second error.
      result.then(undefined, () => {});
      const remedy = this.caller === 'agrees' ? 'Use agreesAsync().' : 'It measures synchronous functions only.';
      throw new TypeError(`ulpwise: the ${role} of ${this.caller}() returned a Promise. ${remedy}`);
    });
    return this.checked(received, expected);
  }

  /** As `results`, awaiting the candidate before the reference starts. */
  async awaitedResults(input: readonly unknown[]): Promise<Results> {
    const { candidate, reference } = this.functions;
    const received = copyOfResult(await candidate(...this.argumentsFrom(input)));
    return this.checked(received, copyOfResult(await reference(...this.argumentsFrom(input))));
  }

  /** fast-check 5 passes one value more than the arguments. */
  private argumentsFrom(input: readonly unknown[]): Args {
    return copyOfArguments(input.slice(0, this.arbitraries.length)) as Args;
  }

  /** Two functions that work in place and return nothing would agree whatever they wrote. */
  private checked(received: unknown, expected: unknown): Results {
    if (received !== undefined || expected !== undefined) return [received, expected];
    throw new TypeError(
      `ulpwise: both functions of ${this.caller}() returned undefined, so nothing was compared. Return the argument ` +
        'that they write to, or null for no result.',
    );
  }
}
