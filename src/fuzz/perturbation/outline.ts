/** A value as the walk will meet it under a plan: where its numbers are, and which policy judges each. */
import { userAdapterFor } from '../../adapters/registry.ts';
import type { Plan } from '../../precision/plan.ts';
import type { Policy } from '../../precision/policy.ts';
import { Map, tagOf } from '../../runtime/intrinsics.ts';
import { DEPTH_LIMIT, tooDeep } from '../../runtime/limits.ts';
import { isScalar, type Scalar } from '../../scalar/scalar.ts';
import type { DType } from '../../tensor/dtype.ts';
import { allocate, isStored, writeElement } from '../../tensor/elements.ts';
import { indexAt } from '../../tensor/layout.ts';
import { dtypeOfTypedArray } from '../../tensor/typed-array.ts';
import { isStridedView, rowMajorView, type StridedView, viewOfTypedArray } from '../../tensor/view.ts';
import { array } from '../../value/containers/array.ts';
import type { Part } from '../../value/containers/container.ts';
import { containerOf } from '../../value/parts.ts';
import { isHidden } from '../../value/pattern-matches.ts';
import { Resolver } from '../../value/resolver.ts';
import { isNamedParts, isSequence } from '../../value/sequence.ts';
import { copyOfTypedArray, type Structure, structureOf } from '../structure.ts';
import { printedAsSource } from '../tensor-source.ts';

/** A tensor, or arrays directly inside one another. */
export interface NestOutline {
  readonly root: unknown;
  readonly policy: Policy;
  /** How many of its numbers are under each `maxMismatchRatio`. */
  readonly counts: Map<number, number>;
  scale?: number;
}

/** One part of a container. */
export interface Slot {
  readonly owner: Container;
  readonly index: number;
}

/** A container under one policy. One that is met under several is outlined once for each. */
export interface Container {
  readonly structure: Structure;
  /** The parts that are containers too, by index. */
  readonly children: Map<number, Container>;
  /** Where it was first met. The holder of the whole value has none. */
  readonly slot: Slot | undefined;
  readonly value: unknown;
  readonly policy: Policy;
  readonly nest: NestOutline | undefined;
  readonly depth: number;
}

/** One number. */
export interface Site extends Slot {
  readonly value: Scalar;
  /** The dtype of the tensor that it is an element of. */
  readonly storage: DType | undefined;
  readonly policy: Policy;
  readonly nest: NestOutline | undefined;
}

export interface Outline {
  /** The first is a holder whose one part is the whole value. */
  readonly containers: readonly Container[];
  readonly sites: readonly Site[];
  /** Whether `strict` has kept some adapted value from being replaced by its view. */
  readonly keptForStrict: boolean;
}

/** A typed array stays one. Any other tensor becomes row-major, since in its own layout elements may share a place. */
function tensorStructure(view: StridedView, typedArray: object | undefined, policy: Policy): Structure {
  view.checkReadable();
  const { dtype, shape, size } = view;
  const policyAt = (position: number): Policy =>
    policy.throughAxes(shape.length) ?? indexAt(shape, position).reduce((above, at) => above.atIndex(at), policy);
  const parts = Array.from({ length: size }, (_, step): Part => ({
    value: view.at(step),
    role: 'item',
    step,
    policy: policyAt(step),
  }));
  if (!isStored(view.data)) {
    const create = (): StridedView =>
      printedAsSource(rowMajorView(dtype, shape, { length: size, get: () => undefined }));
    const fill: Structure['fill'] = (shell: StridedView, values) =>
      void Object.assign(shell.data, { get: (place: number) => values[place] });
    return { parts, create, fill };
  }
  return {
    parts,
    create: () =>
      typedArray === undefined
        ? printedAsSource(rowMajorView(dtype, shape, allocate(dtype, size)))
        : copyOfTypedArray(typedArray),
    fill(shell, values) {
      const { data } = viewOfTypedArray(shell) ?? (shell as StridedView);
      values.forEach((value, place) => writeElement(data as Float64Array, dtype, place, value));
    },
  };
}

/** How to copy a resolved value, or `undefined` if it holds no numbers to judge. */
function structureFor(
  value: unknown,
  typedArray: object | undefined,
  policy: Policy,
  resolver: Resolver,
): Structure | undefined {
  if (isStridedView(value)) return tensorStructure(value, typedArray, policy);
  const container = containerOf(value);
  // A DOMException keeps its state where no copy has it.
  if (container?.emptyCopy === undefined || tagOf(value) === 'DOMException') return undefined;
  return structureOf(value as object, container, policy, resolver);
}

/** Outlines a value, breadth first. What is ignored, or holds no numbers, is no container: copies share it. */
export function outlineOf(root: unknown, plan: Plan): Outline {
  const resolver = new Resolver();
  const holder: Container = {
    structure: {
      ...structureOf([root], array, plan.root, resolver),
      parts: [{ value: root, role: 'inner', step: undefined, policy: plan.root }],
    },
    children: new Map(),
    slot: undefined,
    value: undefined,
    policy: plan.root,
    nest: undefined,
    depth: 0,
  };
  const containers = [holder];
  const sites: Site[] = [];
  const met = new Map<unknown, { outerNest: NestOutline | undefined; container: Container }[]>();
  let keptForStrict = false;

  const meet = (owner: Container, part: Part, index: number): void => {
    const { value: given, policy, role } = part;
    if (isHidden(given, policy, resolver)) return;
    const outerNest = role === 'item' || role === 'inner' ? owner.nest : undefined;
    const earlier = met.get(given)?.find((each) => each.container.policy === policy && each.outerNest === outerNest);
    if (earlier !== undefined) return void owner.children.set(index, earlier.container);

    const value = resolver.resolve(given);
    const isTypedArray = dtypeOfTypedArray(given) !== undefined && userAdapterFor(given as object) === undefined;
    if (policy.strict && typeof given === 'object' && value !== given && !isTypedArray)
      return void (keptForStrict = true);
    if (isScalar(value)) {
      const storage = isStridedView(owner.value) ? owner.value.dtype : undefined;
      outerNest?.counts.set(policy.ratio, (outerNest.counts.get(policy.ratio) ?? 0) + 1);
      return void sites.push({ owner, index, value, storage, policy, nest: outerNest });
    }
    const structure = structureFor(value, isTypedArray ? (given as object) : undefined, policy, resolver);
    if (structure === undefined) return;
    if (owner.depth > DEPTH_LIMIT.most) throw tooDeep();
    const startsNest = plan.usesNests && isSequence(value);
    const nest = isNamedParts(value)
      ? undefined
      : (outerNest ?? (startsNest ? { root: value, policy, counts: new Map() } : undefined));
    const slot = { owner, index };
    const container: Container = {
      structure,
      children: new Map(),
      slot,
      value,
      policy,
      nest,
      depth: owner.depth + 1,
    };
    met.set(given, [...(met.get(given) ?? []), { outerNest, container }]);
    owner.children.set(index, container);
    containers.push(container);
  };

  for (const owner of containers) {
    owner.structure.parts.forEach((part, index) => part.hidden || part.role === 'key' || meet(owner, part, index));
  }
  return { containers, sites, keptForStrict };
}
