/** Times the workloads with tinybench, and writes the medians to a file. */
const { writeFileSync } = require('node:fs');
const { fileWorkloads } = require('./file-workloads.cjs');
const { growthWorkloads } = require('./growth-workloads.cjs');
const { memberWorkloads } = require('./member-workloads.cjs');
const { optionWorkloads } = require('./option-workloads.cjs');
const { noisy, warm, workloads } = require('./workloads.cjs');

const ROUNDS = 5;

/** A call on the larger size takes seconds, in which a shared machine may change its speed twofold. */
const GROWTH_ROUNDS = 9;

/** Peers that take seconds for each call get one round. */
const SLOW = /toEqual|chai/;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The tasks take turns, so that a busy moment on the machine does not fall on one of them alone. A task's time is
 * multiplied by its `weight`, if it has one.
 */
function medians(Bench, tasks, rounds = ROUNDS) {
  const samples = Object.fromEntries(Object.keys(tasks).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, task] of Object.entries(tasks)) {
      if (round > 0 && SLOW.test(name)) continue;
      const bench = new Bench({
        time: 100,
        iterations: 1,
        warmup: round === 0 && !SLOW.test(name),
        warmupTime: 200,
        warmupIterations: 1,
        throws: true,
      });
      bench.add(name, () => void task(), { async: false }).runSync();
      samples[name].push(bench.tasks[0].result.latency.p50 * (task.weight ?? 1));
    }
  }
  return Object.fromEntries(Object.entries(samples).map(([name, values]) => [name, median(values)]));
}

/** Growth of the heap and of buffers over one assertion, with no collection in between to hide garbage. */
function extraMegabytes({ expect }, received, expected) {
  const used = () => process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
  globalThis.gc();
  const before = used();
  expect(received).toBeCloseToDeep(expected);
  return (used() - before) / 1e6;
}

module.exports = function measure(host) {
  const { Bench, expect, peers } = host;
  const { BENCH_OUTPUT, BENCH_FILTER = '' } = process.env;
  // expectArraysClose ends with Jasmine's expect().nothing(). It doubles as the cost of any custom matcher.
  expect.extend({ toBeDeepCloseTo: peers.toBeDeepCloseTo, nothing: () => ({ pass: true }) });
  warm(host);
  const filter = new RegExp(BENCH_FILTER);
  const times = {};
  for (const [name, build] of Object.entries(workloads(host))) {
    if (!filter.test(name)) continue;
    const tasks = build(1);
    const { once, tenfold } = medians(Bench, { once: tasks.ulpwise, tenfold: build(10).ulpwise }, 3);
    times[name] = { medians: medians(Bench, tasks), tenfold: tenfold / once };
  }
  for (const [name, build] of Object.entries({
    ...memberWorkloads(host),
    ...growthWorkloads(host),
    ...optionWorkloads(host),
    ...fileWorkloads(),
  })) {
    const rounds = name.startsWith('growth') ? GROWTH_ROUNDS : 3;
    if (filter.test(name)) times[name] = { medians: medians(Bench, build(), rounds) };
  }
  const [r, e] = noisy(Float64Array, 1e7);
  const megabytes = Math.max(extraMegabytes(host, r, e), extraMegabytes(host, Float32Array.from(r), e));
  writeFileSync(BENCH_OUTPUT, JSON.stringify({ times, megabytes }));
};
