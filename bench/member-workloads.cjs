/** Members of many shapes, in another order. */
const { cos, sin } = Math;

const list = (length, item) => Array.from({ length }, (_, index) => item(index));
const wrapped = (depth, leaf) => list(depth, () => 0).reduce((inner) => ({ type: 'group', parts: [inner] }), leaf);

/** For each shape: how many values a member holds, and the member at an index. */
const SHAPES = {
  points: [3, (i) => ({ x: sin(i), y: cos(i), z: i % 10 })],
  Sets: [3, (i) => new Set([sin(i), cos(i), i + 0.5])],
  Maps: [
    2,
    (i) =>
      new Map([
        ['x', sin(i)],
        ['y', cos(i)],
      ]),
  ],
  'rows of booleans': [16, (i) => list(16, (bit) => ((i >> bit) & 1) === 1)],
  'objects with distinct keys': [1, (i) => ({ [`key${i}`]: 1.5 })],
  'trees 16 levels deep': [10, (i) => wrapped(8, [sin(i), cos(i)])],
  'rows that begin with 84 zeros': [86, (i) => [...list(84, () => 0), sin(i), cos(i)]],
};

/** Each workload is timed at 2,500 members and at 10,000, and the larger is also given per value beside the points. */
function memberWorkloads({ expect }) {
  const shuffled = (count, member) => {
    const [received, expected] = [
      new Set(list(count, (i) => member((i * 7919) % count))),
      new Set(list(count, member)),
    ];
    return () => expect(received).toBeCloseToDeep(expected);
  };
  const [pointSize, point] = SHAPES.points;
  const entries = Object.entries(SHAPES).map(([name, [size, member]]) => [
    `a Set of ${name}`,
    () => ({
      '2,500 members': shuffled(2500, member),
      '10,000 members': shuffled(1e4, member),
      'as many values in points': Object.assign(shuffled(1e4, point), { weight: size / pointSize }),
    }),
  ]);
  return Object.fromEntries(entries);
}

module.exports = { memberWorkloads };
