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
export type Subject<Args extends Arguments> = (...args: NoInfer<Args>) => unknown;

type Role = 'candidate' | 'reference';

export class Rivals<Args extends Arguments> {
  private readonly subjects: Readonly<Record<Role, Subject<Args>>>;
  readonly arbitraries: [fc.Arbitrary<unknown>];

  /** `owner` is the public function, for errors. */
  constructor(
    private readonly owner: string,
    candidate: Subject<Args>,
    reference: Subject<Args>,
    arbitraries: Arbitraries<Args>,
  ) {
    this.subjects = { candidate, reference };
    for (const [role, subject] of Object.entries(this.subjects)) {
      if (typeof subject === 'function') continue;
      throw new TypeError(`ulpwise: the ${role} of ${owner}() must be a function, got ${showArgument(subject)}.`);
    }
    const given: unknown = arbitraries;
    if (!isArray(given) || given.length === 0 || ![...given].every(isArbitrary)) {
      throw new TypeError(
        `ulpwise: ${owner}() needs a list with an arbitrary for each argument, such as [hardFloats()], ` +
          `got ${showArgument(given)}.`,
      );
    }
    this.arbitraries = [...given] as [fc.Arbitrary<unknown>];
  }

  /** What the two give for an input. */
  results(input: readonly unknown[]): [received: unknown, expected: unknown] {
    return this.checked(this.resultOf('candidate', input), this.resultOf('reference', input));
  }

  /** As `results`, awaiting the candidate before the reference starts. */
  async awaitedResults(input: readonly unknown[]): Promise<[received: unknown, expected: unknown]> {
    const received = copyOfResult(await this.call('candidate', input));
    return this.checked(received, copyOfResult(await this.call('reference', input)));
  }

  /** fast-check 5 passes one value more than the arguments. */
  private call(role: Role, input: readonly unknown[]): unknown {
    const subject = this.subjects[role];
    return subject(...(copyOfArguments(input.slice(0, this.arbitraries.length)) as Args));
  }

  private resultOf(role: Role, input: readonly unknown[]): unknown {
    const result = this.call(role, input) as PromiseLike<unknown> | undefined;
    if (!isThenable(result)) return copyOfResult(result);
    // Its outcome must not surface as a second error.
    result.then(undefined, () => {});
    const remedy = this.owner === 'agrees' ? 'Use agreesAsync().' : 'It measures synchronous functions only.';
    throw new TypeError(`ulpwise: the ${role} of ${this.owner}() returned a Promise. ${remedy}`);
  }

  /** Two functions that work in place and return nothing would agree whatever they wrote. */
  private checked(received: unknown, expected: unknown): [unknown, unknown] {
    if (received !== undefined || expected !== undefined) return [received, expected];
    throw new TypeError(
      `ulpwise: both functions of ${this.owner}() returned undefined, so nothing was compared. Return the argument ` +
        'that they write to, or null for no result.',
    );
  }
}
