/** Copies of an outlined value, with some of its numbers moved. */
import { Map } from '../../runtime/intrinsics.ts';
import type { Scalar } from '../../scalar/scalar.ts';
import type { Container, Outline, Site, Slot } from './outline.ts';

/** A new value for one number. */
export interface Move {
  readonly site: Site;
  readonly to: Scalar;
}

type Copies = ReadonlyMap<Container, object>;

function partsOf({ structure, children }: Container, copies: Copies): unknown[] {
  const values = structure.parts.map(({ value }) => value);
  for (const [index, child] of children) values[index] = copies.get(child);
  return values;
}

function copyAll({ containers }: Outline, moves: readonly Move[]): Copies {
  const copies = new Map(containers.map((container) => [container, container.structure.create()]));
  const parts = new Map(containers.map((container) => [container, partsOf(container, copies)]));
  for (const { site, to } of moves) parts.get(site.owner)![site.index] = to;
  for (const [container, values] of parts) container.structure.fill(copies.get(container), values);
  return copies;
}

/** A copy with the same shared parts and cycles. A moved number shows on every route to it. */
export function withMoves(outline: Outline, moves: readonly Move[]): unknown {
  return (copyAll(outline, moves).get(outline.containers[0]) as unknown[])[0];
}

/** A copy in which the move shows at one path only: the containers on that path are copied once more, for it alone. */
export function withMoveAtOnePath(outline: Outline, { site, to }: Move): unknown {
  const copies = copyAll(outline, []);
  let changed: unknown = to;
  for (let slot: Slot | undefined = site; slot !== undefined; slot = slot.owner.slot) {
    const { structure } = slot.owner;
    const shell = structure.create();
    structure.fill(shell, partsOf(slot.owner, copies).with(slot.index, changed));
    changed = shell;
  }
  return (changed as unknown[])[0];
}
