import type { BuiltInAdapter } from './adapter.ts';
import { Quantity } from './quantity.ts';

interface Unit {
  /** In SI units, but without the offset of a temperature scale. It is `null` for a bare unit such as `cm`. */
  readonly value: unknown;
  /** The power of each base dimension. */
  readonly dimensions: readonly number[];
  readonly units: readonly { readonly unit: { readonly offset: number } }[];
  readonly constructor: { readonly BASE_DIMENSIONS: readonly string[] };
  to(unit: Unit): Unit;
  toSI(): Unit;
}

/** In the order of mathjs's dimensions. Those from `createUnit` follow, under the names that mathjs gives them. */
const BASE_UNITS = ['kg', 'm', 's', 'A', 'K', 'cd', 'mol', 'rad', 'b'];

function spell({ dimensions, constructor }: Unit): string {
  const factors = dimensions.flatMap((given, at) => {
    // mathjs takes powers within 1e-12 of each other to be the same.
    const power = Number(given.toFixed(12));
    const base = BASE_UNITS[at] ?? constructor.BASE_DIMENSIONS[at];
    return power === 0 ? [] : [power === 1 ? base : `${base}^${power}`];
  });
  return factors.join(' ') || 'dimensionless';
}

function valueInSI(unit: Unit): unknown {
  // `toSI()` turns down the user's own base units, so it is asked only where there is an offset to add.
  if (unit.units.every((factor) => factor.unit.offset === 0)) return unit.value;
  // From mathjs 10 to 12.2 it names the right unit but drops the offset, which `to()` adds in every version.
  return unit.to(Object.assign(unit.toSI(), { value: null })).value;
}

export const mathjsUnit: BuiltInAdapter<Unit> = {
  name: 'mathjs',
  members: ['isUnit', 'toSI'],
  libraryKeys: ['units', 'dimensions', 'value', 'fixPrefix', 'skipAutomaticSimplification'],
  view(given) {
    // A bare unit stands for one of itself, or else `cm` would match `km`.
    const unit = given.value === null ? given.to(given) : given;
    return new Quantity(valueInSI(unit), spell(unit));
  },
};
