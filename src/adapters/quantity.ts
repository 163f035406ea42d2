import { BRAND } from '../runtime/brand.ts';

/** A value with a physical dimension. It matches only a quantity of the same dimension. */
export class Quantity {
  constructor(
    /** The value in SI base units. */
    readonly value: unknown,
    /** The SI base units, spelled the same way whenever the dimensions agree: `kg m s^-2`. */
    readonly unit: string,
  ) {}

  get [BRAND](): 'quantity' {
    return 'quantity';
  }
}
