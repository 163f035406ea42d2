/** What matchers need of the runner that calls them, in terms that all runners meet. */
import type { Host, Tester } from '../src/compare/engine/events.ts';
import type { TestNames } from '../src/pictures/offer.ts';
import type { Layer } from '../src/precision/layer.ts';
import { type Palette, paletteFor, PLAIN } from '../src/report/wording/palette.ts';
import { type RunnerUtils, withoutColour } from '../src/report/wording/runner-utils.ts';

/** The `this` of a matcher. */
export interface MatcherContext extends TestNames {
  readonly isNot?: boolean | undefined;
  readonly promise?: string | undefined;
  readonly customTesters?: readonly Tester[] | undefined;
  readonly equals?: Host['equals'] | undefined;
  readonly matchersUtil?: Host['matchersUtil'];
  readonly utils?: RunnerUtils | undefined;
  /** The host's words for the matcher, if they are not its name, as in Chai's `to.be.closeToDeep`. */
  readonly calledAs?: string | undefined;
}

/** One call of a matcher, but for the arguments in its parentheses. */
export interface MatcherCall<Name extends string = string> {
  readonly context: MatcherContext;
  readonly name: Name;
  /** What the first line of a report has in those parentheses. */
  readonly argument: string;
  readonly received: unknown;
  /** The precision of `createMatchers` or `enableCloseSnapshots`. */
  readonly layer: Layer | undefined;
}

/** What a matcher returns to its runner. */
export interface MatcherResult {
  pass: boolean;
  message: () => string;
  actual?: unknown;
  expected?: unknown;
}

/** Marks the testers that `closeEquality` makes. Our matchers skip them, as they would loosen a tighter assertion. */
export const CLOSE_EQUALITY: unique symbol = Symbol.for('ulpwise.closeEquality');

export function hostOf({ customTesters = [], equals, matchersUtil }: MatcherContext): Host | undefined {
  if (equals === undefined) return undefined;
  return { testers: customTesters.filter((tester) => !(CLOSE_EQUALITY in tester)), equals, matchersUtil };
}

function paletteOf({ utils }: MatcherContext): Palette {
  return paletteFor(utils?.RECEIVED_COLOR === undefined ? undefined : utils.RECEIVED_COLOR('x') !== 'x');
}

/** `expect(received).not.toHaveShape(pattern)`, in the runner's own style if it offers one. */
function firstLine({ context, name, argument }: MatcherCall, palette: Palette): string {
  const { utils, isNot = false, promise = '', calledAs = name } = context;
  const hint = utils?.matcherHint?.(calledAs, 'received', argument, { isNot, promise });
  // Bun's goes on to a diff of the two words.
  if (hint !== undefined && !hint.includes('\n')) return palette === PLAIN ? withoutColour(hint) : hint;
  const modifiers = `${promise && `.${promise}`}${isNot ? '.not' : ''}`;
  return `expect(${palette.received('received')})${modifiers}.${calledAs}(${palette.expected(argument)})`;
}

/** A report under its first line. */
export function messageOf(call: MatcherCall, report: (palette: Palette) => string): string {
  const palette = paletteOf(call.context);
  return `${firstLine(call, palette)}\n\n${report(palette)}`;
}
