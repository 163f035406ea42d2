/** What the engine keeps for options that judge a whole array. */
import type { Policy } from '../../precision/policy.ts';
import type { NumberContext, NumberPair } from './events.ts';
import type { Frame } from './frame.ts';
import type { Walk } from './walk.ts';

/** An option's sums over some numbers of an array. The engine keeps one for each row, and adds them up. */
export interface Totals {
  /** Is told of every number, close or not. */
  count(count: number, context: NumberContext): void;
  /** Is shown at least each pair that is not `close`. Returns whether the pair passes, for now. */
  accepts(pair: NumberPair, close: boolean): boolean;
  /** If present, it has to be shown every pair. It may take a whole block of them here, and then returns true. */
  takeRun?(received: Float64Array, expected: Float64Array, count: number, context: NumberContext): boolean;
  add(row: this): void;
  /** Gives the verdict on the whole array, whose frame is on top, by `walk.differ`. */
  conclude(walk: Walk): void;
}

/** An option that judges the numbers of an array together. */
export interface ArrayOption {
  /** Whether it has a say in an array that starts under this policy. */
  appliesTo(policy: Policy): boolean;
  /** Whether it may pass a member that has no close partner. */
  readonly forgives: boolean;
  /** Makes empty totals for an array. It gives none where each number is to be judged alone. */
  totals(policy: Policy, silent: boolean): Totals | undefined;
}

/** A tensor, or arrays directly inside one another: what the manual calls one array. */
export class Nest {
  /** Its shapes were found to differ as a whole, and that was reported. `false` if they do not; unset until asked. */
  wholeShapeDiffers: boolean | undefined = undefined;
  /** See `scaleOfNest`. */
  scale: number | undefined = undefined;

  constructor(
    /** The frame of the outermost array. */
    readonly root: Frame,
    /** The trial that it was opened in. A trial further in adds nothing to its totals. */
    readonly trial: unknown,
    readonly option: ArrayOption | undefined,
  ) {}
}
