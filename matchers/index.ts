export { closeEquality } from './tester/close-equality.ts';
export { createMatchers, matchers } from './create-matchers.ts';
export type { AllMatchers, ValueMatchers } from './signatures.ts';
