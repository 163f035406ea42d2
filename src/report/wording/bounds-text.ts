/** The bounds in force, and where they came from. */
import type { NumberContext } from '../../compare/engine/events.ts';
import { NO_SCALE } from '../../compare/numbers/closeness.ts';
import { IMAGE_SIZE, type NumberRule } from '../../precision/number-rule.ts';
import { formatPath } from '../../runtime/path.ts';
import { boundText, clip, quote, showArgument } from '../../runtime/quote.ts';

function originText({ origin, dtype, exact, ulps }: NumberRule): string {
  if (origin === undefined) {
    if (exact) return 'integers, decimals and fractions need a bound in the assertion itself';
    return ulps < 0 ? `the ${dtype} default` : 'the default';
  }
  if (origin.setting === IMAGE_SIZE) return "no bound reaches an image's size or a sample rate";
  const { layer, path } = origin.setting;
  const keys = [
    path === undefined ? [] : `byPath ${showArgument(path.pattern)}`,
    origin.byDtype ? `byDtype.${dtype}` : [],
  ].flat();
  return `from ${[...keys, layer.source].join(' in ')}`;
}

/** `rtol 1e-5 (the float32 default)`. */
function ruleText(rule: NumberRule): string {
  const { rtol, atol, ulps } = rule.named;
  const references = { expected: '', larger: ' of the larger', array: ' of the largest in the array' };
  const relativeTo = rule.period > 0 ? ' of the period' : references[rule.relativeTo];
  const tolerance = [rtol ? `rtol ${boundText(rtol)}${relativeTo}` : [], atol ? `atol ${boundText(atol)}` : []]
    .flat()
    .join(' + ');
  const steps =
    ulps === undefined ? '' : `${ulps} ${rule.exact ? 'step' : `${rule.dtype} ULP`}${ulps === 1 ? '' : 's'}`;
  const bounds = [tolerance, steps].filter((text) => text !== '').join(' or ') || 'exact equality';
  const options = [
    rule.norm && tolerance ? `the ${rule.norm} norm` : [],
    rule.period > 0 ? `period ${rule.period}` : [],
    rule.signedZero ? 'signedZero' : [],
  ].flat();
  return `${bounds} (${originText(rule)})${options.length === 0 ? '' : `, with ${options.join(' and ')}`}`;
}

/** Whether `relativeTo: 'array'` is named for a number that is in no array, and so has no effect. */
export function lacksArray({ rule, scale }: NumberContext): boolean {
  return rule.relativeTo === 'array' && rule.period === 0 && scale === NO_SCALE;
}

/** A statement, and the first few rules that it holds under, as they were applied to some examples. */
export function underRules(statement: string, rules: readonly NumberRule[], examples: NumberContext[]): string[] {
  const asApplied = (rule: NumberRule): NumberRule => {
    const own = examples.filter((example) => example.rule === rule);
    return own.length > 0 && own.every(lacksArray) ? { ...rule, relativeTo: 'expected' } : rule;
  };
  const [first, ...more] = new Set(rules.map((rule) => ruleText(asApplied(rule))));
  if (more.length > 2) more.splice(2, Infinity, 'other bounds');
  return [first === undefined ? statement : `${statement} under ${first}`, ...more.map((text) => `  and ${text}`)];
}

/** A precision as it would be typed: `{ rtol: 6.3e-4 }`. */
export function precisionText(precision: object): string {
  const fields = Object.entries(precision).map(([key, value]: [string, unknown]) => {
    const name = clip(formatPath([key]) === key ? key : quote(key), 100);
    if (key === 'period' && value === 2 * Math.PI) return 'period: 2 * Math.PI';
    if (typeof value === 'number') return `${name}: ${boundText(value)}`;
    return `${name}: ${typeof value === 'string' ? `'${value}'` : typeof value === 'object' ? precisionText(value!) : showArgument(value)}`;
  });
  return `{ ${fields.join(', ')} }`;
}
