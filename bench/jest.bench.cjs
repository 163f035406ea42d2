require('ulpwise/jest');
const measure = require('./measure.cjs');
const peers = require('./peers.cjs');

test('workloads', () => {
  const { tinybench, chai } = globalThis.esModules;
  measure({ Bench: tinybench.Bench, expect, ulpwise: require('ulpwise'), peers: peers(chai) });
});
