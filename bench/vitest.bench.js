import { createRequire } from 'node:module';
import * as chai from 'chai';
import { Bench } from 'tinybench';
import * as ulpwise from 'ulpwise';
import 'ulpwise/vitest';
import { expect, test } from 'vitest';

const require = createRequire(import.meta.url);

test('workloads', { timeout: 0 }, () => {
  require('./measure.cjs')({ Bench, expect, ulpwise, peers: require('./peers.cjs')(chai) });
});
