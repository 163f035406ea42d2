/** Whether a place is blind: in some test, or, where the tests are not told apart, in half of its calls. */
import type { BlindExample, Sensitivity } from './figures.ts';
import { SMALL_SHARE } from './magnitudes.ts';

/** A call would notice a wrong result, or has an example that it would not. One that expects 0 says neither. */
export type Outcome = 'notices' | BlindExample | undefined;

/** The running test. Two tests may have the same name, but not the same `id`. */
export interface Test {
  readonly id: number | string;
  readonly name: string | undefined;
}

/** A result that may be wrong comes first, and then the larger number. */
function worse(a: BlindExample | undefined, b: BlindExample | undefined): BlindExample | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  const isFarOff = b.share > SMALL_SHARE;
  if (isFarOff !== a.share > SMALL_SHARE) return isFarOff ? b : a;
  return b.size > a.size ? b : a;
}

export function blindExampleOf({ inTest, noticing, unnoticing, inCall }: Sensitivity): BlindExample | undefined {
  return worse(inTest, unnoticing >= noticing ? inCall : undefined);
}

/** Adds what another process saw. A test runs in one process, so its verdict is final. */
export function addSensitivity(all: Sensitivity, more: Sensitivity): void {
  all.tests += more.tests;
  all.inTest = worse(all.inTest, more.inTest);
  all.noticing += more.noticing;
  all.unnoticing += more.unnoticing;
  all.inCall = worse(all.inCall, more.inCall);
}

/** Keeps the sensitivity of one place up to date after each call, since its process may be ended at any time. */
export class SensitivityTally implements Sensitivity {
  tests = 0;
  inTest: BlindExample | undefined;
  noticing = 0;
  unnoticing = 0;
  inCall: BlindExample | undefined;
  // Unlike `private` fields, these stay out of the JSON.
  readonly #noticingTests = new Set<Test['id']>();
  readonly #blindTests = new Map<Test['id'], BlindExample>();

  /** Whether an earlier call in this test would notice, so that further ones need not be tried. */
  isSettled(test: Test | undefined): boolean {
    return test !== undefined && this.#noticingTests.has(test.id);
  }

  add(test: Test | undefined, outcome: Outcome): void {
    if (outcome === undefined || this.isSettled(test)) return;
    if (test !== undefined) this.addInTest(test, outcome);
    else if (outcome === 'notices') this.noticing++;
    else {
      this.unnoticing++;
      this.inCall = worse(this.inCall, outcome);
    }
  }

  private addInTest({ id, name }: Test, outcome: NonNullable<Outcome>): void {
    const earlier = this.#blindTests.get(id);
    if (outcome === 'notices') {
      this.#noticingTests.add(id);
      const wasWorst = this.#blindTests.delete(id) && earlier === this.inTest;
      if (wasWorst) this.inTest = [...this.#blindTests.values()].reduce(worse, undefined);
    } else {
      const example = worse(earlier, { ...outcome, test: name })!;
      this.#blindTests.set(id, example);
      this.inTest = worse(this.inTest, example);
    }
    this.tests = this.#noticingTests.size + this.#blindTests.size;
  }
}
