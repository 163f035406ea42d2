import { BRAND } from '../runtime/brand.ts';
import { isPlainObject, keys } from '../runtime/intrinsics.ts';

/** A complex number, as tensors give it out. */
export interface ComplexParts {
  /** The real part. */
  re: number;
  /** The imaginary part. */
  im: number;
}

/** A complex number that is judged as one number, by its modulus, and not as an object with two keys. */
export class Complex implements ComplexParts {
  constructor(
    readonly re: number,
    readonly im: number,
  ) {}

  get [BRAND](): 'complex' {
    return 'complex';
  }
}

/** Whether a value is a plain `{ re, im }` with nothing else in it. */
export function isComplexLiteral(value: unknown): value is ComplexParts {
  return (
    isPlainObject(value) && typeof value.re === 'number' && typeof value.im === 'number' && keys(value).length === 2
  );
}
