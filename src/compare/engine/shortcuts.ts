/**
 * The one place that decides which shortcuts a walk may take. A shortcut changes no verdict and no reported difference:
 * `test/compare/both-ways.test.ts` runs every kind of comparison with them all off, and again with them on.
 */
import { hasUserAdapters } from '../../adapters/registry.ts';

/** Only tests turn this off. */
export const shortcutSwitch = { isOn: true };

/** Who has to see, or may change, what a shortcut would pass over. */
export interface Observers {
  /** Received numbers are changed before they are judged, to try out a hint. */
  readonly adjusts?: boolean;
  /** A listener wants to hear of numbers that are close. */
  readonly surveys?: boolean;
  /** The user has equality testers. */
  readonly hasTesters?: boolean;
}

/** What a walk may do in place of visiting each pair of values. */
export interface Shortcuts {
  /** Read runs of elements in blocks, and let one zero of a sparse matrix stand for the rest. */
  readonly readInBulk: boolean;
  /** Judge received numbers as they are stored. */
  readonly readAsStored: boolean;
  /** Pass over numbers that surely match. */
  readonly skipNumbers: boolean;
  /** Take plain arrays, records and primitives for what they look like, without showing them to the user's code. */
  readonly trustPlainValues: boolean;
  /** Take the outcome of a pair that was compared before. Cycles end either way. */
  readonly reuseOutcomes: boolean;
  /** Give the members of a collection coordinates, and try the nearest first. */
  readonly placeMembers: boolean;
  /** Pair members that lie near each other first, before the search for a maximum matching. */
  readonly pairGreedily: boolean;
  /** Try no member whose coordinates are out of reach. */
  readonly boundPartners: boolean;
}

export function shortcutsFor({ adjusts = false, surveys = false, hasTesters = false }: Observers = {}): Shortcuts {
  const { isOn } = shortcutSwitch;
  const readAsStored = isOn && !adjusts;
  return {
    readInBulk: isOn,
    readAsStored,
    skipNumbers: readAsStored && !surveys,
    trustPlainValues: isOn && !hasTesters && !hasUserAdapters(),
    reuseOutcomes: isOn,
    placeMembers: isOn,
    pairGreedily: isOn,
    boundPartners: readAsStored && !hasTesters,
  };
}
