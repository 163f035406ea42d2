/** A size past which ulpwise refuses a value, so that endless input ends in an error and not in a hang. */
export interface Limit {
  readonly most: number;
  readonly unit: string;
}

export const DEPTH_LIMIT: Limit = { most: 200_000, unit: 'levels deep' };
export const ITERATOR_LIMIT: Limit = { most: 10_000_000, unit: 'items from one iterator' };
export const ELEMENT_LIMIT: Limit = { most: 2 ** 32, unit: 'elements (2^32) in one tensor' };
export const PAIRING_LIMIT: Limit = { most: 25_000_000, unit: 'trial pairings in one unordered match' };

/** The error for a value that is past `limit`. */
export function pastLimit(limit: Limit, remedy: string): RangeError {
  return new RangeError(`ulpwise: past the limit of ${groupDigits(limit.most)} ${limit.unit}. ${remedy}`);
}

/** The error for a value that is nested past the depth limit. */
export function tooDeep(): RangeError {
  return pastLimit(DEPTH_LIMIT, 'Does a getter or toJSON() return a new object each time?');
}

/** A count with commas between its thousands, whatever the locale. */
export function groupDigits(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
