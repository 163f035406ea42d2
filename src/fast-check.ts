export { agrees, agreesAsync } from './fuzz/agrees.ts';
export type { WorstError } from './fuzz/error-survey.ts';
export { hardFloats, type HardFloatsConstraints } from './fuzz/hard-floats.ts';
export { justOutside } from './fuzz/just-outside.ts';
export { type ErrorMeasurement, measureError, type MeasureErrorOptions } from './fuzz/measure-error.ts';
export { nearby } from './fuzz/nearby.ts';
export { shapes, type ShapesConstraints } from './fuzz/shapes.ts';
export { type StoredTensor, tensors, type TensorsConstraints } from './fuzz/tensors.ts';
