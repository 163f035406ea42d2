/** Values at and past the limits. Prints how long each takes to reach the right end, as JSON. Run with a 1 GiB heap. */
import { compare, tensor } from 'ulpwise';

const list = (length, item) => Array.from({ length }, (_, index) => item(index));
const nested = (depth, leaf, wrap) => list(depth, () => 0).reduce(wrap, leaf);
const setOf = (length, mixed, item) => new Set(list(length, (index) => item(mixed ? (index * 7919) % length : index)));
const point = (i) => ({ x: Math.sin(i), y: Math.cos(i), z: i % 10 });

/** Each gives a value around one number, in one of two orders. */
const LARGE = {
  'a list 150,000 deep': (x) => nested(150_000, x, (next) => ({ value: 1, next })),
  '2⁶⁰ routes through 60 nodes': (x) => nested(60, x, (below) => ({ left: below, right: below })),
  'a Set of 100,000 numbers': (x, mixed) => setOf(1e5, mixed, (i) => (i === 0 ? x : i + 1.5)),
  'a Set of 10,000 points': (x, mixed) => setOf(1e4, mixed, (i) => point(i === 0 ? x / 3 : i)),
};

const chain = () => ({
  get next() {
    return chain();
  },
});

function* zeros() {
  for (;;) yield 0;
}

const ENDLESS = {
  'an endless getter chain': () => compare(chain(), chain()),
  'an endless iterator': () => compare(zeros(), zeros()),
  'a zero-stride view of 2⁴⁰ elements': () => tensor([0], { shape: [2 ** 20, 2 ** 20], strides: [0, 0] }),
  'a hopeless unordered match': () =>
    compare(
      list(1e4, Number),
      list(1e4, (i) => ({ asymmetricMatch: (x) => x === 9999 - i })),
      { unordered: true },
    ),
};

function timed(name, endsRight) {
  const start = performance.now();
  if (!endsRight()) throw new Error(`Wrong outcome for ${name}.`);
  return [name, performance.now() - start];
}

function isRefused(run) {
  try {
    run();
    return false;
  } catch (error) {
    return error instanceof RangeError && error.message.includes('past the limit');
  }
}

const times = Object.entries(LARGE).flatMap(([name, build]) => {
  const [close, wrong, expected] = [build(1 + 1e-12, true), build(1.001, true), build(1, false)];
  return [
    timed(`${name}, passing`, () => compare(close, expected).pass),
    timed(`${name}, failing`, () => !compare(wrong, expected).pass),
  ];
});
for (const [name, run] of Object.entries(ENDLESS)) times.push(timed(`${name}, refused`, () => isRefused(run)));
console.log(JSON.stringify(Object.fromEntries(times)));
