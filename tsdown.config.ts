import { readFileSync } from 'node:fs';
import { defineConfig, type Rolldown, type UserConfig } from 'tsdown';

/** The entries that a Jest test may require. */
const USED_IN_JEST = ['index', 'float', 'files', 'fast-check', 'matchers', 'chai', 'jest', 'jest-globals'];

/**
 * Under `automock`, Jest would mock the chunks of a setup entry, and make of `assertClose` a function that passes all.
 * This has to run before the entry's first `require`, where no source code can stand.
 */
const unmock = (jest: string): string =>
  `for (const entry of ${JSON.stringify(USED_IN_JEST)}) ${jest}.deepUnmock(\`./\${entry}.cjs\`);`;

const BANNERS: Record<string, string | undefined> = {
  'jest.cjs': `if (typeof jest !== "undefined") ${unmock('jest')}`,
  'jest-globals.cjs': unmock('require("@jest/globals").jest'),
  // A tsconfig's `types` list resolves as `require` does, but only the ESM declarations reach Vitest's own interfaces.
  'vitest.d.cts': '/// <reference path="./vitest.d.ts" />',
};

/** A chunk of the modules that match, and of all they import that no chunk before it has taken. */
const chunkOf = (name: string, modules: RegExp): Rolldown.CodeSplittingGroup => ({
  name,
  test: (id) => modules.test(id.replaceAll('\\', '/')) && !id.endsWith('.d.ts'),
});

/** All that a comparison runs. In CommonJS, a name from another chunk would be read through a getter. */
const CORE = chunkOf('core', /src\/((compare|report|precision|value)\/|snapshot\/(layout|faults|scanner))/);

/** They are few, since every test file waits for each. In ESM, `ulpwise/float` loads only the first. */
const CHUNKS = {
  cjs: [
    CORE,
    chunkOf('shared-matchers', /matchers\/(create-matchers|snapshot\/own-matchers|.*\/jest-own-matchers)\.ts/),
  ],
  esm: [chunkOf('numbers', /src\/(compare\/numbers\/(almost|closeness)|precision\/)/), CORE],
};

/** A chunk that holds a copy of a library has to carry its licence. */
function licenceIn({ moduleIds }: { moduleIds: readonly string[] }, library: string): string {
  if (!moduleIds.some((id) => id.replaceAll('\\', '/').includes(`node_modules/${library}/`))) return '';
  return `/*! This file includes ${library}.\n\n${readFileSync(`node_modules/${library}/LICENSE`, 'utf8')}*/`;
}

/** One `∞` makes V8 hold a whole file in two bytes for each character, and every test file then waits longer for it. */
const ASCII_ONLY: Rolldown.Plugin = {
  name: 'ascii-only',
  generateBundle(_, files) {
    const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const file of Object.values(files))
      if (file.type === 'chunk' && file.fileName.endsWith('js'))
        file.code = file.code.replace(/[\x80-\uffff]/g, escape);
  },
};

/** Jest parses the package anew for each test file, and short local names save an eighth of that. Stack traces keep theirs. */
const SHORT_LOCAL_NAMES: Rolldown.MinifyOptions = {
  compress: false,
  mangle: { toplevel: false, keepNames: { function: true, class: true } },
  codegen: { removeWhitespace: false },
};

const library = defineConfig({
  entry: {
    index: 'src/index.ts',
    float: 'src/float.ts',
    files: 'src/files.ts',
    'fast-check': 'src/fast-check.ts',
    matchers: 'matchers/index.ts',
    vitest: 'matchers/runners/vitest.ts',
    jest: 'matchers/runners/jest.ts',
    'jest-globals': 'matchers/runners/jest-globals.ts',
    chai: 'matchers/runners/chai.ts',
    jasmine: 'matchers/runners/jasmine.ts',
    // Not exported. The file matcher requires it by this name, on its first call.
    'numeric-file': 'src/files/numeric-file.ts',
    // Not exported either. The first failure under ULPWISE_PICTURES requires it.
    'picture-file': 'src/files/picture-file.ts',
  },
  format: ['esm', 'cjs'],
  platform: 'neutral',
  target: 'es2023',
  fixedExtension: false,
  dts: true,
  plugins: [ASCII_ONLY],
  outputOptions: (options, format, { cjsDts }) => ({
    ...options,
    ...(format === 'cjs' && !cjsDts && { minify: SHORT_LOCAL_NAMES }),
    // The declarations keep theirs.
    comments: { jsdoc: false },
    postBanner: (chunk) => (BANNERS[chunk.fileName] ?? '') + licenceIn(chunk, '@jest/diff-sequences'),
    ...(!cjsDts && { codeSplitting: { groups: CHUNKS[format === 'cjs' ? 'cjs' : 'esm'] } }),
  }),
  // The default for CommonJS would require node:url, which a bundler for browsers cannot resolve.
  inputOptions(options, format) {
    if (format !== 'cjs') return;
    options.transform = {
      ...options.transform,
      define: { ...options.transform?.define, 'import.meta.url': '__filename' },
    };
  },
  checks: { pluginTimings: false },
  deps: { neverBundle: [/^node:/] },
  logLevel: 'warn',
});

/** Programs and readers are bundled apart, so that they split no chunk that a test has to load. */
const program = (entry: Record<string, string>, format: 'esm' | 'cjs'): UserConfig => ({
  entry,
  format,
  platform: 'node',
  target: 'es2023',
  fixedExtension: false,
  dts: false,
  checks: { pluginTimings: false },
  logLevel: 'warn',
});

const licenceOf = (library: string): NonNullable<UserConfig['outputOptions']> => ({
  postBanner: (chunk) => licenceIn(chunk, library),
});

export default [
  library,
  { ...program({ cli: 'src/cli.ts' }, 'esm'), outputOptions: licenceOf('@babel/parser') },
  program({ preload: 'src/preload.ts' }, 'cjs'),
  program({ 'jitter-math': 'src/command/jitter/math/move.ts' }, 'cjs'),
  program({ 'audit-recorder': 'src/command/audit/record/recorder.ts' }, 'cjs'),
  { ...program({ 'table-reader': 'src/files/table/table-reader.ts' }, 'cjs'), outputOptions: licenceOf('papaparse') },
  program({ 'wav-codec': 'src/files/sound/wav-codec.ts' }, 'cjs'),
];
