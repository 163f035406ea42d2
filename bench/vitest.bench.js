import { createRequire } from 'node:module';
import * as chai from 'chai';
import * as np from 'numpy-ts';
import { Bench } from 'tinybench';
import * as ulpwise from 'ulpwise';
import { closeEquality } from 'ulpwise/matchers';
import 'ulpwise/vitest';
import { expect, test } from 'vitest';

const require = createRequire(import.meta.url);

test('workloads', { timeout: 0 }, () => {
  require('./measure.cjs')({ Bench, expect, ulpwise, closeEquality, np, peers: require('./peers.cjs')(chai) });
});
