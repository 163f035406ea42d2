export { type Almost, almost } from './compare/numbers/almost.ts';
export { digitsForDelta, representableDelta } from './float/delta.ts';
export { type FloatDType, type FloatFormat, formats } from './float/formats.ts';
export { round, type RoundingMode } from './float/round.ts';
export { exponent, nextDown, nextUp, roundTo, significand, ulp, ulpDistance } from './float/ulp.ts';
