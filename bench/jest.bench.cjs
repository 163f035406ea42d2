require('ulpwise/jest');
const measure = require('./measure.cjs');
const peers = require('./peers.cjs');

test('workloads', () => {
  const { tinybench, chai, np } = globalThis.esModules;
  const { closeEquality } = require('ulpwise/matchers');
  measure({ Bench: tinybench.Bench, expect, closeEquality, np, ulpwise: require('ulpwise'), peers: peers(chai) });
});
