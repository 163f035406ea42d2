/** A value as the walk will meet it under a plan: where its numbers are, and which policy judges each. */
import { userAdapterFor } from '../../adapters/registry.ts';
import { dateTolerance } from '../../compare/options/date-tolerance.ts';
import { numbersInText } from '../../compare/options/numbers-in-text.ts';
import type { Plan } from '../../precision/plan.ts';
import type { Policy } from '../../precision/policy.ts';
import { isFinite, Map, tagOf } from '../../runtime/intrinsics.ts';
import { DEPTH_LIMIT, tooDeep } from '../../runtime/limits.ts';
import { isScalar, type Scalar } from '../../scalar/scalar.ts';
import { dtypeOfTypedArray } from '../../tensor/typed-array.ts';
import { isStridedView } from '../../tensor/view.ts';
import { asPatternsSeeIt } from '../../value/adapted.ts';
import { containerOf } from '../../value/parts.ts';
import { isHidden } from '../../value/pattern-matches.ts';
import { Resolver } from '../../value/resolver.ts';
import { isNamedParts, isSequence } from '../../value/sequence.ts';
import { type Structure, structureOf } from '../../value/structure.ts';
import { dateStructure, tensorStructure, textStructure } from './number-holders.ts';

/** A tensor, or arrays directly inside one another. */
interface ArrayOutline {
  readonly root: ValueNode;
  /** How many of its numbers are under each `maxMismatchRatio`. */
  readonly counts: Map<number, number>;
  scale?: number;
}

/** A part of the value under one policy. A container that is met under several is outlined once for each. */
export interface ValueNode<Value = unknown> {
  /** The part as it stands in its container. */
  readonly given: unknown;
  readonly policy: Policy;
  /** The container in which it was first met, and its place among the `children` there. */
  readonly parent: ValueNode | undefined;
  readonly index: number;
  readonly depth: number;
  /** The part as it is compared. */
  value?: Value;
  array?: ArrayOutline | undefined;
  /** Absent for a number, and for what is ignored or holds none. Copies share such a part. */
  structure?: Structure | undefined;
  children?: readonly ValueNode[];
}

export type NumberNode = ValueNode<Scalar> & { value: Scalar };

export interface Outline {
  readonly root: ValueNode;
  readonly numbers: readonly NumberNode[];
  /** Whether `strict` has kept some adapted value from being replaced by its view. */
  readonly keptForStrict: boolean;
}

function structureFor({ given, value, policy, parent }: ValueNode, resolver: Resolver): Structure | undefined {
  const isRow = isStridedView(parent?.value) && parent.value.shape.length > 1;
  if (isStridedView(value)) return tensorStructure(value, policy, isTypedArray(given) ? given : undefined, isRow);
  if (numbersInText.appliesTo(value, policy)) return textStructure(value, policy);
  if (dateTolerance.appliesTo(value, policy)) return isFinite(+value) ? dateStructure(value, policy) : undefined;
  const container = containerOf(value);
  // A DOMException keeps its state where no copy has it.
  if (!(container?.emptyCopy || container?.rebuild) || tagOf(value) === 'DOMException') return undefined;
  return structureOf(value as object, container, policy, resolver);
}

function isTypedArray(value: unknown): value is object {
  return dtypeOfTypedArray(value) !== undefined && userAdapterFor(value as object) === undefined;
}

/** Outlines a value, breadth first. */
export function outlineOf(whole: unknown, plan: Plan): Outline {
  const resolver = new Resolver();
  const containers: ValueNode[] = [];
  const numbers: NumberNode[] = [];
  const met = new Map<unknown, { outer: ArrayOutline | undefined; node: ValueNode }[]>();
  let keptForStrict = false;

  /** Fills in a node, or gives the one that stands for the same part. `outer` is the array that it is an item of. */
  const explore = (node: ValueNode, outer: ArrayOutline | undefined): ValueNode => {
    const { given, policy } = node;
    // An image's size is no measurement.
    if (isHidden(given, policy, resolver) || policy.state.role === 'size') return node;
    const earlier = met.get(given)?.find((each) => each.node.policy === policy && each.outer === outer);
    if (earlier !== undefined) return earlier.node;
    const value = (node.value = asPatternsSeeIt(given, policy) ?? resolver.resolve(given));
    node.array = outer;
    const isAdapted = typeof given === 'object' && value !== given;
    if (policy.strict && isAdapted && !isTypedArray(given)) keptForStrict = true;
    else if (isScalar(value)) {
      outer?.counts.set(policy.ratio, (outer.counts.get(policy.ratio) ?? 0) + 1);
      numbers.push(node as NumberNode);
    } else if ((node.structure = structureFor(node, resolver)) !== undefined) {
      if (node.depth > DEPTH_LIMIT.most) throw tooDeep();
      if (isNamedParts(value)) node.array = undefined;
      else if (plan.usesNests && isSequence(value)) node.array ??= { root: node, counts: new Map() };
      if (typeof given === 'object') met.set(given, [...(met.get(given) ?? []), { outer, node }]);
      containers.push(node);
    }
    return node;
  };

  const root = explore({ given: whole, policy: plan.root, parent: undefined, index: 0, depth: 0 }, undefined);
  for (const parent of containers) {
    parent.children = parent.structure!.parts.map(({ value: given, policy, role, hidden }, index) => {
      const node = { given, policy, parent, index, depth: parent.depth + 1 };
      const isItem = (role === 'item' || role === 'inner') && !policy.startsArrayIn(parent.policy);
      return hidden || role === 'key' ? node : explore(node, isItem ? parent.array : undefined);
    });
  }
  return { root, numbers, keptForStrict };
}
