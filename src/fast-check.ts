export { agrees, agreesAsync } from './fuzz/differential/agrees.ts';
export type { WorstError } from './fuzz/differential/error-survey.ts';
export { hardFloats, type HardFloatsConstraints } from './fuzz/arbitraries/hard-floats.ts';
export { justOutside } from './fuzz/perturbation/just-outside.ts';
export { type ErrorMeasurement, measureError, type MeasureErrorOptions } from './fuzz/differential/measure-error.ts';
export { nearby } from './fuzz/perturbation/nearby.ts';
export { shapes, type ShapesConstraints } from './fuzz/arbitraries/shapes.ts';
export { type StoredTensor, tensors, type TensorsConstraints } from './fuzz/arbitraries/tensors.ts';
