/** A value as the walk will meet it under a plan: where its numbers are, and which policy judges each. */
import type { NamedParts } from '../../adapters/named-parts.ts';
import { Quantity } from '../../adapters/quantity.ts';
import { userAdapterFor } from '../../adapters/registry.ts';
import { isHidden } from '../../compare/reach.ts';
import type { Plan } from '../../precision/plan.ts';
import type { Policy } from '../../precision/policy.ts';
import { Map, tagOf } from '../../runtime/intrinsics.ts';
import { DEPTH_LIMIT, tooDeep } from '../../runtime/limits.ts';
import { isScalar, type Scalar } from '../../scalar/scalar.ts';
import type { DType } from '../../tensor/dtype.ts';
import { allocate, isStored, writeElement } from '../../tensor/elements.ts';
import { indexAt } from '../../tensor/layout.ts';
import { Sparse } from '../../tensor/sparse.ts';
import { dtypeOfTypedArray } from '../../tensor/typed-array.ts';
import { rowMajorView, type StridedView, viewOfTypedArray } from '../../tensor/view.ts';
import { childrenOf, partFields } from '../../value/children.ts';
import { type Kind, kindOf } from '../../value/kind.ts';
import { Resolver } from '../../value/resolver.ts';
import { isSequence } from '../../value/sequence.ts';
import { copyOfTypedArray, type Part, type Structure, structureOf } from '../structure.ts';
import { printedAsSource } from '../tensor-source.ts';

/** A tensor, or arrays directly inside one another. */
export interface NestOutline {
  readonly root: unknown;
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
  readonly kind: Kind;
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
function tensorStructure(view: StridedView, typedArray: object | undefined): Structure {
  view.checkReadable();
  const { dtype, shape, size } = view;
  const parts = Array.from({ length: size }, (_, step): Part => ({ value: view.at(step), role: 'item', step }));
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

/** The stored cells of a sparse container, and one of the rest. */
function sparseStructure(sparse: Sparse, resolver: Resolver): Structure {
  const parts = Array.from(childrenOf(sparse, 'sparse', resolver), ([step, value]): Part => ({
    value,
    role: 'item',
    step,
  }));
  return {
    parts,
    create: () => new Sparse(sparse.shape, new Map(), sparse.filler),
    fill: (shell: { cells: Map<unknown, unknown> }, values) =>
      parts.forEach(({ step }, at) => shell.cells.set(step, values[at])),
  };
}

/** How to copy a resolved value, or `undefined` if it holds no numbers to judge. */
function structureFor(
  value: unknown,
  kind: Kind,
  typedArray: object | undefined,
  resolver: Resolver,
): Structure | undefined {
  if (kind === 'tensor') return tensorStructure(value as StridedView, typedArray);
  if (kind === 'sparse') return sparseStructure(value as Sparse, resolver);
  if (kind === 'parts') return structureOf(partFields(value as NamedParts), 'object');
  if (kind === 'quantity') {
    return {
      parts: [{ value: (value as Quantity).value, role: 'inner' }],
      create: () => new Quantity(undefined, (value as Quantity).unit),
      fill: (shell: object, [inner]) => void Object.assign(shell, { value: inner }),
    };
  }
  if (kind === 'iterable' && typeof (value as Partial<Iterator<unknown>>).next === 'function') {
    throw new TypeError('ulpwise: an iterator can be read only once, so it has no copies. Spread it into an array.');
  }
  const isKeyed = kind === 'object' || kind === 'iterable' || (kind === 'error' && tagOf(value) === 'Error');
  return isKeyed || kind === 'array' || kind === 'map' || kind === 'set'
    ? structureOf(value as object, kind)
    : undefined;
}

function policyOf({ value, kind, policy }: Container, { role, step }: Part, index: number): Policy {
  if (role === 'inner') return policy;
  if (kind === 'tensor') {
    const { shape } = value as StridedView;
    return policy.throughAxes(shape.length) ?? indexAt(shape, index).reduce((above, at) => above.atIndex(at), policy);
  }
  if (kind === 'parts') return policy.atPart(index, step as string);
  return role === 'item' ? policy.atIndex(step as number) : policy.atKey(step!);
}

/** Outlines a value, breadth first. What is ignored, or holds no numbers, is no container: copies share it. */
export function outlineOf(root: unknown, plan: Plan): Outline {
  const resolver = new Resolver();
  const holder: Container = {
    structure: { ...structureOf([root], 'array'), parts: [{ value: root, role: 'inner' }] },
    children: new Map(),
    slot: undefined,
    value: undefined,
    kind: 'array',
    policy: plan.root,
    nest: undefined,
    depth: 0,
  };
  const containers = [holder];
  const sites: Site[] = [];
  const met = new Map<unknown, { outerNest: NestOutline | undefined; container: Container }[]>();
  let keptForStrict = false;

  const meet = (owner: Container, part: Part, index: number): void => {
    const given = part.value;
    const policy = policyOf(owner, part, index);
    if (policy.ignored && isHidden(given, policy, resolver)) return;
    const outerNest = part.role === 'field' ? undefined : owner.nest;
    const earlier = met.get(given)?.find((each) => each.container.policy === policy && each.outerNest === outerNest);
    if (earlier !== undefined) return void owner.children.set(index, earlier.container);

    const value = resolver.resolve(given);
    const isTypedArray = dtypeOfTypedArray(given) !== undefined && userAdapterFor(given as object) === undefined;
    if (policy.strict && typeof given === 'object' && value !== given && !isTypedArray)
      return void (keptForStrict = true);
    if (isScalar(value)) {
      const storage = owner.kind === 'tensor' ? (owner.value as StridedView).dtype : undefined;
      outerNest?.counts.set(policy.ratio, (outerNest.counts.get(policy.ratio) ?? 0) + 1);
      return void sites.push({ owner, index, value, storage, policy, nest: outerNest });
    }
    const kind = kindOf(value);
    const structure = structureFor(value, kind, isTypedArray ? (given as object) : undefined, resolver);
    if (structure === undefined) return;
    if (owner.depth > DEPTH_LIMIT.most) throw tooDeep();
    const startsNest = plan.usesNests && kind !== 'parts' && isSequence(value);
    const nest =
      kind === 'parts' ? undefined : (outerNest ?? (startsNest ? { root: value, counts: new Map() } : undefined));
    const slot = { owner, index };
    const container: Container = {
      structure,
      children: new Map(),
      slot,
      value,
      kind,
      policy,
      nest,
      depth: owner.depth + 1,
    };
    met.set(given, [...(met.get(given) ?? []), { outerNest, container }]);
    owner.children.set(index, container);
    containers.push(container);
  };

  for (const owner of containers) {
    owner.structure.parts.forEach((part, index) => part.role === 'aside' || meet(owner, part, index));
  }
  return { containers, sites, keptForStrict };
}
