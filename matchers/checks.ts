/** The matchers that check one value, and take no precision. */
import { checkFinite } from '../src/compare/checks/finite.ts';
import { checkShapes, type ShapeOptions } from '../src/compare/checks/shapes.ts';
import { finiteReport } from '../src/report/wording/finite-report.ts';
import { shapeReport } from '../src/report/wording/shape-report.ts';
import type { ShapePattern } from '../src/tensor/shape-pattern.ts';
import { type MatcherCall, type MatcherResult, messageOf } from './context.ts';

export function toHaveShape(call: MatcherCall, pattern: ShapePattern, options?: ShapeOptions): MatcherResult {
  const findings = checkShapes(call.received, pattern, options);
  const pass = findings.every(({ fits }) => fits);
  // A misfit refers to the received value, which could change before the message is asked for.
  const report = pass ? undefined : shapeReport(findings);
  return { pass, message: () => messageOf(call, () => report ?? shapeReport(findings)) };
}

export function toBeAllFinite(call: MatcherCall): MatcherResult {
  const check = checkFinite(call.received);
  return { pass: check.faults === 0, message: () => messageOf(call, (palette) => finiteReport(check, palette)) };
}
