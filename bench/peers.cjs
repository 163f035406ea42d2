const { test_util } = require('@tensorflow/tfjs-core');
const chaiAlmost = require('chai-almost');
const { toBeDeepCloseTo } = require('jest-matcher-deep-close-to');

/** The other tools, ready to call. */
module.exports = function peers(chai) {
  chai.use(chaiAlmost(1e-5));
  return { toBeDeepCloseTo, chaiExpect: chai.expect, expectArraysClose: test_util.expectArraysClose };
};
