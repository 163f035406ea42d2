import { BRAND } from '../runtime/brand.ts';

/** A short vector whose places have names. It matches both an array and an object of those names. */
export class NamedParts {
  constructor(
    readonly names: readonly string[],
    readonly values: readonly unknown[],
  ) {}

  get [BRAND](): 'parts' {
    return 'parts';
  }
}
