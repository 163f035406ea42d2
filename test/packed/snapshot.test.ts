import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createProject, RUNNER_NAMES } from './project.ts';
import { CHANGED, ONE_ULP_UP, SNAP, snapshotProject, VALUE } from './snapshot-project.ts';

const load = (runner, names, from) =>
  runner === 'jest' ? `const { ${names} } = require('${from}');` : `import { ${names} } from '${from}';`;

describe.each(RUNNER_NAMES)('%s', (runner) => {
  const joiner = runner === 'jest' ? ': ' : ' > ';

  test('the life of a snapshot of each kind', () => {
    const project = snapshotProject(
      runner,
      `const out = { loss: X, mask: [NaN, -0], 'a\`\${b}\\\\': 'c\`\${d}\\\\n\\r\\n' };
      test('stored', () => {
        expect('plain').toMatchSnapshot();
        expect(out).toMatchNumericSnapshot();
      });
      test('inline', () => { expect(out).toMatchNumericInlineSnapshot(); });
      test('npy', () => expect([[X, NaN]]).toMatchNumericFileSnapshot('ref/a.npy'));
      test('npz', () => expect({ x: [X], ids: Int32Array.of(1) }).toMatchNumericFileSnapshot('ref/a.NPZ'));
      test('json', () => expect({ ...out, f: Float32Array.of(0.1), n: 5n }).toMatchNumericFileSnapshot('ref/a.json'));`,
    );
    const files = ['a.test.js', SNAP, 'ref/a.npy', 'ref/a.NPZ', 'ref/a.json'];
    const bytes = () => files.map((name) => project.has(name) && readFileSync(join(project.folder, name), 'latin1'));
    const untouched = bytes();

    const inCi = project.run('ci', VALUE);
    expect(Object.keys(inCi.failed)).toEqual(['stored', 'inline', 'npy', 'npz', 'json']);
    for (const title of ['inline', 'npy']) expect(inCi.failed[title]).toContain('was not written');
    expect(bytes()).toEqual(untouched);

    project.passes('plain', VALUE, { added: 6 });
    const written = bytes();
    expect(project.read(SNAP)).toContain('exports[`stored 2`] = `\n{\n');
    expect(project.read('a.test.js')).toContain(`loss: ${VALUE}`);

    project.passes('ci', ONE_ULP_UP, { matched: 6 });
    project.passes('update', ONE_ULP_UP, { matched: 6 });
    expect(bytes()).toEqual(written);

    const changed = project.run('plain', CHANGED);
    expect(changed.counts).toEqual({ matched: 1, unmatched: 5 });
    expect(changed.failed.stored).toContain('The snapshot `stored 2` does not match');
    for (const title of ['stored', 'inline', 'json'])
      expect(changed.failed[title]).toMatch(/loss +1\.5 +1\.4911144903074172/);
    expect(changed.failed.npy).toMatch(/\[0\]\[0\] +1\.5 /);
    expect(bytes()).toEqual(written);

    project.passes('update', CHANGED, { matched: 1, updated: 5 });
    for (const name of ['a.test.js', SNAP, 'ref/a.json']) project.edit(name, (text) => text.replaceAll('\n', '\r\n'));
    project.passes('ci', CHANGED, { matched: 6 });

    project.edit('a.test.js', (text) => text.replace('expect(out).toMatchNumericSnapshot();', ''));
    expect(project.run('plain', CHANGED).counts).toEqual({ matched: 5, unchecked: 1 });
    project.run('update', CHANGED);
    expect(project.read(SNAP)).not.toContain('stored 2');
  });

  test('hints, test.each, concurrent tests and retries get the keys of the runner’s own snapshots', () => {
    const source = (matcher) => `
      ${runner === 'jest' ? 'jest.retryTimes(1);' : ''}
      const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
      describe('outer', () => describe('inner', () => {
        test.each([1, 2])('each %i', (n) => {
          expect(X * n).${matcher}('hint');
          expect(X + n).${matcher}();
          expect(X - n).${matcher}('hint');
        });
      }));
      test('two\\nlines', () => expect(X).${matcher}());
      test('promised', () => expect(Promise.resolve(X)).resolves.${matcher}());
      for (const ms of [30, 1, 15]) test.concurrent('concurrent ' + ms, async (${runner === 'jest' ? '' : '{ expect }'}) => {
        await pause(ms);
        expect(X * ms).${matcher}();
        await pause(ms);
        expect(X / ms).${matcher}();
      });
      let tries = 0;
      test('retried', ${runner === 'jest' ? '' : '{ retry: 1 }, '}() => {
        expect(tries++ === 0 ? 7 : X).${matcher}();
        if (tries === 1) throw new Error('flaky');
      });`;
    const [own, ours] = ['toMatchSnapshot', 'toMatchNumericSnapshot'].map((name) =>
      snapshotProject(runner, source(name)),
    );
    ours.passes('plain', VALUE, own.run('plain', VALUE).counts);
    expect(ours.read(SNAP)).toBe(own.read(SNAP));
    expect(ours.read(SNAP)).toContain(`each 2${joiner}hint 2`);
    ours.passes('ci', ONE_ULP_UP, own.run('ci', VALUE).counts);
  });

  test('a failure stays with its test under concurrency', () => {
    const project = snapshotProject(
      runner,
      `for (const [name, ms, value] of [['slow', 60, X], ['quick', 20, 1]]) {
        test.concurrent(name, async (${runner === 'jest' ? '' : '{ expect }'}) => {
          expect(value).toMatchNumericInlineSnapshot(\`1\`);
          await new Promise((resolve) => setTimeout(resolve, ms));
        });
      }`,
    );
    expect(project.run('plain', 2).failed).toEqual({ slow: expect.stringContaining('does not match') });
  });

  test('precision, dtypes, adapters and iterators', () => {
    const project = snapshotProject(
      runner,
      `${load(runner, 'registerAdapter, withPrecision', 'ulpwise')} ${load(runner, 'createMatchers', 'ulpwise/matchers')}
      expect.addSnapshotSerializer({ test: () => true, serialize: () => 'swallowed' });
      class Box { #x; constructor(x) { this.#x = x; } get x() { return this.#x; } }
      registerAdapter({ name: 'Box', test: (value) => value instanceof Box, view: (box) => [box.x] });
      const Floats = X === 1 ? Float64Array : Float32Array;
      function* numbers() { yield X; }
      test('call', () => expect(X).toMatchNumericSnapshot({ atol: 0.01 }, 'hint'));
      test('scope', () => withPrecision({ atol: 0.01 }, () => expect(X).toMatchNumericSnapshot()));
      test('ignored', () => expect({ t: X, f() {} }).toMatchNumericSnapshot({ byPath: { t: 'ignore', f: 'ignore' } }));
      test('exact path', () => expect({ id: X }).toMatchNumericSnapshot({ atol: 1, byPath: { id: 'exact' } }));
      test('iterator', () => expect(numbers()).toMatchNumericSnapshot());
      test('adapter', () => expect(new Box(X)).toMatchNumericFileSnapshot('box.npy', 1));
      test('dtype', () => expect(Floats.of(0.1)).toMatchNumericSnapshot());
      test('dtype in npy', () => expect(Floats.of(0.1)).toMatchNumericFileSnapshot('f.npy'));
      test('dtype in json', () => expect(Floats.of(0.1)).toMatchNumericFileSnapshot('f.json'));
      test('one file twice', () => {
        expect(1).toMatchNumericFileSnapshot('twice.npy');
        expect(X).toMatchNumericFileSnapshot('twice.npy');
      });
      test('createMatchers', () => {
        expect.extend(createMatchers({ atol: 0.01 }));
        expect(X).toMatchNumericSnapshot();
      });`,
    );
    project.passes('plain', 1, { added: 11, matched: 1 });
    const dtype = expect.stringMatching(/float32.*float64/);
    expect(project.run('plain', 1.001).failed).toEqual({
      'exact path': expect.stringMatching(/id +1\.001/),
      iterator: expect.stringMatching(/\[0\] +1\.001/),
      dtype,
      'dtype in npy': dtype,
      'dtype in json': dtype,
      'one file twice': expect.anything(),
    });
    expect(Object.keys(project.run('update', 1.001).failed)).toEqual(['one file twice']);
    expect(project.read(SNAP)).toContain('Iterable [1.001]');
  });

  test('damage is named with its file, and -u replaces it', () => {
    const project = snapshotProject(
      runner,
      `test('stored', () => expect([X]).toMatchNumericSnapshot());
      test('inline', () => { expect([X]).toMatchNumericInlineSnapshot(\`[1,,\`); });
      test('file', () => expect([X]).toMatchNumericFileSnapshot('a.npy'));`,
    );
    project.run('plain', 2);
    project.edit(SNAP, (text) => text.replace('[2]', '[2'));
    project.write('a.npy', 'not an array');
    const { failed, counts } = project.run('plain', 2);
    expect(counts).toEqual({ unmatched: 3 });
    expect(failed.stored).toMatch(/cannot read the snapshot `stored 1` in .*a\.test\.js\.snap: .*the text ends.* -u/);
    expect(failed.inline).toMatch(/cannot read the inline snapshot .* in .*a\.test\.js: expected a value/);
    expect(failed.file).toMatch(/cannot read .*a\.npy: it is not a \.npy file.* -u/);
    project.passes('update', 2, { updated: 3 });
    project.passes('ci', 2, { matched: 3 });
  });

  test('an entry that the runner’s matcher wrote is named as that, and not as damage', () => {
    const source = `
      expect.addSnapshotSerializer({ test: (value) => value?.metres, serialize: ({ metres }) => metres + ' m' });
      test('typed', () => expect(Float64Array.of(X)).toMatchSnapshot());
      test('reshaped', () => expect(X === 1 ? { f() {} } : [X]).toMatchSnapshot());
      test('serializer', () => expect({ metres: X }).toMatchSnapshot());
      test('date', () => expect(new Date(0)).toMatchSnapshot());
      test('readable', () => expect([X]).toMatchSnapshot());
      test('readable and equal', () => expect([1]).toMatchSnapshot());`;
    const project = snapshotProject(runner, source);
    project.passes('plain', 1, { added: 6 });
    project.edit('a.test.js', (text) => text.replaceAll('toMatchSnapshot', 'toMatchNumericSnapshot'));
    const { failed } = project.run('plain', 1.5);
    expect(Object.keys(failed)).toEqual(['typed', 'reshaped', 'serializer', 'date', 'readable']);
    for (const message of Object.values(failed)) {
      expect(message).toMatch(/in the format of the runner's own toMatchSnapshot\. .* call toMatchCloseSnapshot/);
      expect(message).not.toContain('cannot read');
    }
  });

  test('misuse is an error, and even under -u nothing is written or lost', () => {
    const project = snapshotProject(
      runner,
      `test('unstorable', () => expect({ a: X === 1 ? 1 : () => 1 }).toMatchNumericSnapshot());
      if (X === 2) {
        test('not', () => expect(1).not.toMatchNumericSnapshot());
        test('not inline', () => expect(1).not.toMatchNumericInlineSnapshot(\`2\`));
        test('not file', () => expect(1).not.toMatchNumericFileSnapshot('a.npy'));
        test('asymmetric', () => expect([1]).toEqual([expect.toMatchNumericSnapshot()]));
        test('option', () => expect(1).toMatchNumericSnapshot({ rtoll: 1 }));
        test('order', () => expect(1).toMatchNumericSnapshot('hint', { atol: 1 }));
        test('pattern', () => expect({ loss: 1 }).toMatchNumericSnapshot({ byPath: { los: 'exact' } }));
        test('predicate', () => expect({ a: 1 }).toMatchNumericSnapshot({ byPath: { a: () => false } }));
        test('promise', () => expect(Promise.resolve(1)).toMatchNumericSnapshot());
        test('extension', () => expect(1).toMatchNumericFileSnapshot('a.bin'));
        test('format', () => expect({ a: 1 }).toMatchNumericFileSnapshot('a.npy'));
      }`,
    );
    project.run('plain', 1);
    const before = project.read(SNAP);
    const causes = {
      unstorable: 'cannot store the value at a',
      not: 'cannot be used with .not',
      'not inline': 'cannot be used with .not',
      'not file': 'cannot be used with .not',
      asymmetric: 'as an asymmetric matcher',
      option: 'Did you mean "rtol"',
      order: 'too many arguments',
      pattern: 'Did you mean "loss"',
      predicate: 'the value would not match it',
      promise: 'forget to await',
      extension: 'must end in .npy',
      format: 'Use .npz',
    };
    expect(project.run('update', 2).failed).toEqual(
      Object.fromEntries(Object.entries(causes).map(([title, cause]) => [title, expect.stringContaining(cause)])),
    );
    expect([project.read(SNAP), project.has('a.npy')]).toEqual([before, false]);
  });

  test('a retry writes again the file that its first try made', () => {
    const project = snapshotProject(
      runner,
      `${runner === 'jest' ? 'jest.retryTimes(1);' : ''} let tries = 0;
      test('retried', ${runner === 'jest' ? '' : '{ retry: 1 }, '}() => {
        expect(++tries).toMatchNumericFileSnapshot('a.json');
        if (tries === 1) throw new Error('flaky');
      });`,
    );
    project.passes('plain', 1, { added: 1 });
    expect(project.read('a.json')).toBe('2\n');
  });
});

const ALL_THREE = `test('all', () => {
  expect([1]).toMatchNumericSnapshot();
  expect([1]).toMatchNumericInlineSnapshot();
  expect({ a: Float32Array.of(1) }).toMatchNumericFileSnapshot('a.npz');
});`;

test('in Jest’s ES modules', () => {
  const project = createProject('jest', {
    'package.json': '{ "type": "module" }',
    'a.test.js': `import 'ulpwise/jest';\n${ALL_THREE}`,
  });
  const run = () => project.run([], { NODE_OPTIONS: '--experimental-vm-modules' });
  expect([run().results.snapshot.added, run().results.snapshot.matched]).toEqual([3, 3]);
});

test('in Vitest’s vm pool', () => {
  const project = snapshotProject('vitest', ALL_THREE);
  project.passes('plain', 1, { added: 3 }, '--pool=vmThreads');
  project.passes('ci', 1, { matched: 3 }, '--pool=vmThreads');
});

test('in Vitest, a test that is expected to fail writes nothing', () => {
  const project = snapshotProject(
    'vitest',
    `test.fails('known', () => expect(1).toMatchNumericFileSnapshot('a.npy'));`,
  );
  expect([project.run('update', 1).failed, project.has('a.npy')]).toEqual([{}, false]);
});

test('without a runner’s snapshots there is a clear error, and no file code has been loaded', () => {
  const { output } = createProject(undefined, {
    'a.cjs': `
      const { matchers } = require('ulpwise/matchers');
      console.log(Object.keys(require.cache).filter((path) => /fflate|numeric-file/.test(path)));
      const { expect } = require('expect');
      expect.extend(matchers);
      expect(1).toMatchNumericSnapshot();`,
  }).node(['a.cjs']);
  expect(output).toMatch(/^\[\]\n[^]*ulpwise: toMatchNumericSnapshot found no snapshot support here/);
});
