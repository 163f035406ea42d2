/** Work whose time must grow in step with its size. Each is timed at one size, and at ten times that. */
const { imul } = Math;

const list = (length, item) => Array.from({ length }, (_, index) => item(index));
const keyed = (length, entry) => Object.fromEntries(list(length, entry));

/** The same numbers from 0 to 1 in every run. */
function seededRandom() {
  let counter = 0;
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    const once = imul(counter ^ (counter >>> 16), 0x21f0aaad);
    const twice = imul(once ^ (once >>> 15), 0x735a2d97);
    return ((twice ^ (twice >>> 15)) >>> 0) / 2 ** 32;
  };
}

const shuffled = (items) => items.map((_, at) => items[(at * 7919) % items.length]);
const asRecord = (point) => keyed(point.length, (axis) => ['abcdefgh'[axis], point[axis]]);

/** Points in a unit cube, each moved by up to 0.005. One in a hundred is taken to its `outlier`, if there is one. */
function cloud(dimensions, { member = (point) => point, outlier } = {}) {
  return (count) => {
    const random = seededRandom();
    const points = list(count, () => list(dimensions, random));
    const moved = (point, at) =>
      point.map((x) => (outlier && at % 100 === 0 ? outlier(x) : x + (random() - 0.5) / 100));
    const precision = { unordered: true, atol: 0.01, maxMismatchRatio: outlier ? 0.02 : 0 };
    return [shuffled(points.map(moved)).map(member), points.map(member), precision];
  };
}

function ids(member, precision) {
  return (count) => {
    const members = list(count, (at) => member(2n ** 62n + BigInt(at)));
    return [new Set(shuffled(members)), new Set(members), precision];
  };
}

function patterns(patternOf) {
  return (count) => [
    ...[0.5, 0.25].map((x) => keyed(count, (at) => [`k${at}`, x])),
    { byPath: keyed(count, (at) => [patternOf(`k${at}`), { atol: 1 + at }]) },
  ];
}

function tree(count) {
  const root = {};
  root.children = list(count, (at) => ({ parent: root, x: at + 0.5 }));
  return root;
}

/** For each: the smaller size, and the arguments of the assertion at a size. */
const GROWING = {
  'noisy points in 2 dimensions': [1e4, cloud(2)],
  'noisy points in 3 dimensions': [1e4, cloud(3)],
  'noisy points in 8 dimensions': [1e4, cloud(8)],
  'noisy records in 2 dimensions': [1e4, cloud(2, { member: asRecord })],
  'noisy records in 8 dimensions': [1e4, cloud(8, { member: asRecord })],
  'noisy points in 2 dimensions, with outliers': [1e4, cloud(2, { outlier: (x) => -1 - x })],
  'noisy points in 3 dimensions, with outliers': [1e4, cloud(3, { outlier: (x) => -1 - x })],
  'noisy points in 3 dimensions, with outliers among them': [1e4, cloud(3, { outlier: (x) => (x + 0.5) % 1 })],
  'noisy points in 2 dimensions, with outliers among them': [1e4, cloud(2, { outlier: (x) => (x + 0.5) % 1 })],
  'numbers with outliers': [
    1e4,
    (count) => [
      shuffled(list(count, (at) => (at % 100 === 0 ? -1 : 1) * (at + 0.5))),
      list(count, (at) => at + 0.5),
      { unordered: true, maxMismatchRatio: 0.02 },
    ],
  ],
  'consecutive bigints from 2⁶²': [1e4, ids((id) => id)],
  'the same ids in text': [1e4, ids((id) => `id ${id}`, { numbersInText: true })],
  'patterns for keys': [1e3, patterns((key) => key)],
  'patterns for keys at any depth': [1e3, patterns((key) => `**.${key}`)],
  'upToSign for children with links to their parent': [
    1e3,
    (count) => [tree(count), tree(count), { byPath: { 'children[*]': { upToSign: true } } }],
  ],
};

function growthWorkloads({ expect }) {
  const taskOf = ([received, expected, precision]) => {
    return () => expect(received).toBeCloseToDeep(expected, precision);
  };
  const entries = Object.entries(GROWING).map(([name, [size, argumentsAt]]) => [
    `growth of ${name}`,
    () => ({ [size.toLocaleString('en-US')]: taskOf(argumentsAt(size)), tenfold: taskOf(argumentsAt(10 * size)) }),
  ]);
  return Object.fromEntries(entries);
}

module.exports = { growthWorkloads };
