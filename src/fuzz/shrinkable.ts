/** The one place that extends fast-check's `Arbitrary`, whose `shrink` has a different type in versions 4 and 5. */
import * as fc from 'fast-check';

/** How to generate and simplify values. A state holds whatever `simpler` needs to know of a value. */
export interface ArbitrarySpec<Value, State> {
  generate(random: fc.Random, bias: number | undefined): State;
  /** States to try in place of this one, the simplest first. No chain of them may be endless. */
  simpler(state: State): Iterable<State>;
  valueOf(state: State): Value;
  /** Whether a value from elsewhere, such as one of the user's `examples`, can serve as its own state. */
  canShrink?(value: unknown): boolean;
}

type Shrinks<Value> = ReturnType<fc.Arbitrary<Value>['shrink']>;

/** Version 4 wants its own `Stream`. Version 5 has none, and takes a generator as it is. */
const asStream = Reflect.get(fc, 'stream') as ((shrinks: Iterator<unknown>) => unknown) | undefined;

class SpecifiedArbitrary<Value, State> extends fc.Arbitrary<Value> {
  constructor(private readonly spec: ArbitrarySpec<Value, State>) {
    super();
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<Value> {
    return this.wrap(this.spec.generate(random, bias));
  }

  canShrinkWithoutContext(value: unknown): value is Value {
    return this.spec.canShrink?.(value) ?? false;
  }

  shrink(value: Value, context: unknown): Shrinks<Value> {
    const shrinks = this.shrinksOf((context ?? value) as State);
    return (asStream?.(shrinks) ?? shrinks) as Shrinks<Value>;
  }

  private *shrinksOf(state: State): Generator<fc.Value<Value>> {
    for (const simpler of this.spec.simpler(state)) yield this.wrap(simpler);
  }

  private wrap(state: State): fc.Value<Value> {
    return new fc.Value(this.spec.valueOf(state), state);
  }
}

export function shrinkable<Value, State>(spec: ArbitrarySpec<Value, State>): fc.Arbitrary<Value> {
  return new SpecifiedArbitrary(spec);
}

/** The whole numbers that lead from `target` back towards `current` by halves: 0, 4, 6, 7 for 8 and 0. */
export function* byHalves(current: number, target: number): Generator<number> {
  for (let gap = current - target; gap !== 0; gap = Math.trunc(gap / 2)) yield current - gap;
}

/** The runs `[start, end)` that cut a list into 1, 2, 4 and more pieces, for as long as those are `shortest` long. */
export function* runsOf(length: number, shortest: number): Generator<[start: number, end: number]> {
  for (let size = length; size >= shortest; size = Math.floor(size / 2)) {
    for (let start = 0; start < length; start += size) yield [start, Math.min(start + size, length)];
  }
}

export function pick<Item>(random: fc.Random, items: readonly Item[]): Item {
  return items[random.nextInt(0, items.length - 1)];
}

/** Whether a value is an arbitrary of any copy of fast-check. */
export function isArbitrary(value: unknown): value is fc.Arbitrary<unknown> {
  const { generate, shrink } = (value ?? {}) as Partial<fc.Arbitrary<unknown>>;
  return typeof generate === 'function' && typeof shrink === 'function';
}
