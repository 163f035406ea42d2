/** Turns an edit into changes of a call's text. They touch nothing but the bounds. */
import type { Node, ObjectExpression, ObjectProperty } from '@babel/types';
import type { Bounds, Precision } from '../../../precision/types.ts';
import { BOUND_KEYS } from '../../../precision/validate.ts';
import { boundText } from '../../../runtime/quote.ts';
import type { Edit } from '../suggestion.ts';
import type { Figures } from '../figures.ts';
import type { MatcherCall } from './matcher-calls.ts';
import { LeftAlone } from './reasons.ts';
import type { Replacement } from './test-file.ts';

const replacing = ({ start, end }: Node, text: string): Replacement => ({ start: start!, end: end!, text });
const inserting = (at: number, text: string): Replacement => ({ start: at, end: at, text });

function numberOf(node: Node): number {
  if (node.type === 'NumericLiteral') return node.value;
  if (node.type === 'UnaryExpression' && node.operator === '-') return -numberOf(node.argument);
  throw new LeftAlone('notLiteral');
}

/** A spread or a computed key could hide a bound. */
function propertiesOf(node: Node | undefined): Map<string, ObjectProperty> {
  if (node?.type !== 'ObjectExpression') throw new LeftAlone('notLiteral');
  const entries = node.properties.map((property): [string, ObjectProperty] => {
    if (property.type !== 'ObjectProperty' || property.computed) throw new LeftAlone('notLiteral');
    const { key } = property;
    if (key.type === 'Identifier') return [key.name, property];
    if (key.type === 'StringLiteral') return [key.value, property];
    throw new LeftAlone('notLiteral');
  });
  return new Map(entries);
}

/** The key under which the figures keep a bare number. */
const KEY_OF_NUMBER = { digits: 'decimals', precision: 'decimals', delta: 'atol', ulps: 'ulps' } as const;

function agrees(node: Node | undefined, precision: Precision): boolean {
  const properties = propertiesOf(node);
  const hasValue = ([key, { value }]: [string, ObjectProperty]): boolean =>
    key in precision && (!BOUND_KEYS.includes(key) || numberOf(value) === Reflect.get(precision, key));
  return properties.size === Object.keys(precision).length && [...properties].every(hasValue);
}

/**
 * Throws unless the precision in the text is a literal, and the one that the calls ran under. It is another if the
 * tests were compiled from an older text, if a source map is wrong, or if the call is to some other function of that name.
 */
export function checkWritten({ node, at, spellings, isOverloaded }: MatcherCall, figures: Figures): void {
  const { spelling, precision } = figures;
  if (!spellings.includes(spelling)) throw new LeftAlone('noCall');
  if (node.arguments.some(({ type }) => type === 'SpreadElement')) throw new LeftAlone('notLiteral');
  const written = node.arguments.at(at);
  let isSame: boolean;
  if (written === undefined) {
    if (node.arguments.length < at || isOverloaded) throw new LeftAlone('notLiteral');
    isSame = spelling === 'digits' ? precision.decimals === 2 : Object.keys(precision).length === 0;
  } else if (written.type === 'ObjectExpression') isSame = spelling === 'precision' && agrees(written, precision);
  else isSame = numberOf(written) === precision[KEY_OF_NUMBER[spelling]];
  if (!isSame) throw new LeftAlone('otherPrecision');
}

const fieldText = ([key, value]: [string, number]): string => `${key}: ${boundText(value)}`;

/** The new bounds take the places of the old ones, in their order. Any more follow the last, and any left over go. */
function inObject(source: string, object: ObjectExpression, bounds: Bounds): Replacement[] {
  const properties = propertiesOf(object);
  if (properties.has('byDtype')) throw new LeftAlone('byHand');
  const oldKeys = [...properties.keys()].filter((key) => BOUND_KEYS.includes(key));
  const rank = ([key]: [string, number]): number => (oldKeys.includes(key) ? oldKeys.indexOf(key) : oldKeys.length);
  const fields = (Object.entries(bounds) as [string, number][]).toSorted((a, b) => rank(a) - rank(b));
  const replacements = oldKeys.map((key, at): Replacement => {
    const property = properties.get(key)!;
    numberOf(property.value);
    const field = fields.at(at);
    if (field !== undefined)
      return field[0] === key ? replacing(property.value, boundText(field[1])) : replacing(property, fieldText(field));
    const start = object.properties[object.properties.indexOf(property) - 1].end!;
    // A comment between the two would go with it.
    if (!/^\s*,\s*$/.test(source.slice(start, property.start!))) throw new LeftAlone('byHand');
    return { start, end: property.end!, text: '' };
  });
  const more = fields.slice(oldKeys.length).map(fieldText).join(', ');
  if (more === '') return replacements;
  if (oldKeys.length > 0) return [...replacements, inserting(properties.get(oldKeys.at(-1)!)!.end!, `, ${more}`)];
  const first = object.properties.at(0);
  return [first === undefined ? inserting(object.start! + 1, ` ${more} `) : inserting(first.start!, `${more}, `)];
}

/** For a call that has passed `checkWritten`. */
export function replacementsFor(source: string, call: MatcherCall, figures: Figures, edit: Edit): Replacement[] {
  if (edit.endsForgiving) throw new LeftAlone('byHand');
  const written = call.node.arguments.at(call.at);
  return edit.changes.flatMap(({ pattern, bounds }) => {
    if (pattern !== null) {
      const rule = propertiesOf(propertiesOf(written).get('byPath')?.value).get(pattern)?.value;
      if (rule?.type !== 'ObjectExpression') throw new LeftAlone('notLiteral');
      return inObject(source, rule, bounds);
    }
    if (written?.type === 'ObjectExpression') return inObject(source, written, bounds);
    const fields = Object.entries(bounds) as [string, number][];
    let text = `{ ${fields.map(fieldText).join(', ')} }`;
    if (figures.spelling !== 'precision') {
      if (fields.length > 1 || fields[0][0] !== KEY_OF_NUMBER[figures.spelling]) throw new LeftAlone('byHand');
      text = boundText(fields[0][1]);
    }
    return written === undefined ? inserting(call.node.arguments.at(-1)!.end!, `, ${text}`) : replacing(written, text);
  });
}
