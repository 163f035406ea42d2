/** What is installed for the hosts, at pinned versions. `install.js` says what the keys mean. */

const ALL_BUT_JEST = /^(vitest|@vitest\/.*|vite|chai|mocha|jasmine.*)$/;
const ANY_JEST = /^(jest|jest-.*|@jest\/.*|expect)$/;
const ANY_JEST_OR_VITEST = /^(jest|jest-.*|@jest\/.*|expect|vitest|@vitest\/.*)$/;
const OTHER_RUNNERS = /^(jest|@jest\/globals|vitest|@vitest\/.*|chai|mocha|jasmine.*)$/;

const project = (name, absent, packages, more) => ({
  name,
  absent,
  ulpwise: 'tarball',
  packages: { 'fast-check': '4.11.1', '@types/node': '20.19.43', ...packages },
  ...more,
});

const jest = (version, packages) => project(`jest-${version}`, ALL_BUT_JEST, { jest: version, ...packages });

export const TYPESCRIPT_6 = { name: 'typescript-6', packages: { typescript: '6.0.3' } };
export const TYPESCRIPT_7 = { name: 'typescript-7', packages: { typescript: '7.1.2' } };
const NODE_24 = { name: 'node-24', packages: { node: '24.21.0' }, scripts: true };

export const JEST_29 = jest('29.7.0', {
  '@jest/globals': '29.7.0',
  'jest-environment-jsdom': '29.7.0',
  '@types/jest': '29.5.14',
});
/** 30.2 changed when concurrent tests start, so these are the first of 30 and the two on either side of that. */
export const [JEST_30_0, JEST_30_1, JEST_30_2] = ['30.0.0', '30.1.3', '30.2.0'].map((version) =>
  jest(version, { '@types/jest': '30.0.0' }),
);
export const JEST_30 = jest('30.5.2', {
  '@jest/globals': '30.5.2',
  'jest-environment-jsdom': '30.5.2',
  '@types/jest': '30.0.0',
});

export const VITEST_3 = project('vitest-3', ANY_JEST, { vitest: '3.2.7' });
export const VITEST_4 = project('vitest-4', ANY_JEST, { vitest: '4.1.12' });
export const VITEST_5 = project(
  'vitest-5',
  ANY_JEST,
  { vitest: '5.1.2', 'fast-check': '5.0.1', '@types/node': '24.19.5' },
  { node: NODE_24 },
);
export const VITEST_BROWSER = project('vitest-browser', ANY_JEST, {
  ...VITEST_4.packages,
  '@vitest/browser-playwright': '4.1.12',
  playwright: '1.66.1',
});

export const EXPECT = project('expect', OTHER_RUNNERS, { expect: '30.5.2' });
export const BUN = project(
  'bun',
  OTHER_RUNNERS,
  { bun: '1.5.0', '@types/bun': '1.4.5', '@types/node': '26.6.12' },
  { scripts: true },
);
export const PLAYWRIGHT = project('playwright', OTHER_RUNNERS, { '@playwright/test': '1.66.1' });
export const DENO = project('deno', OTHER_RUNNERS, { ...EXPECT.packages, deno: '2.9.6' }, { scripts: true });

const mocha = (name, packages) =>
  project(name, ANY_JEST_OR_VITEST, { mocha: '12.0.3', '@types/mocha': '10.0.10', ...packages });

export const CHAI_4 = mocha('chai-4', {
  chai: '4.5.0',
  'chai-as-promised': '7.1.2',
  '@types/chai': '4.3.20',
  '@types/chai-as-promised': '7.1.8',
});
export const CHAI_6 = mocha('chai-6', {
  chai: '6.3.0',
  'chai-as-promised': '8.0.2',
  '@types/chai': '5.2.3',
  '@types/chai-as-promised': '8.0.2',
});

const jasmine = (version, types) =>
  project(`jasmine-${version}`, ANY_JEST_OR_VITEST, { jasmine: version, '@types/jasmine': types });

export const JASMINE_4 = jasmine('4.6.0', '4.6.4');
export const JASMINE_5 = jasmine('5.13.0', '5.1.8');
export const JASMINE_7 = jasmine('7.0.0', '7.0.0');

export const TRANSFORMERS = project('transformers', OTHER_RUNNERS, {
  ...EXPECT.packages,
  '@huggingface/transformers': '4.3.2',
});
export const FROM_GIT = project('git', OTHER_RUNNERS, EXPECT.packages, { ulpwise: 'git', scripts: true });
