import * as fs from 'node:fs';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readNumeric, writeNumeric } from '../../src/files.ts';
import { tensor } from '../../src/index.ts';
import { decimal } from '../../src/scalar/exact.ts';
import { rowMajorView } from '../../src/tensor/view.ts';
import { fixture, reference, referenceBytes, scratch } from './scratch.ts';

const IDENTICAL = { atol: 0, equalNaN: true, signedZero: true };

function roundTrip(name, value) {
  writeNumeric(scratch(name), value);
  return readNumeric(scratch(name));
}

const cycle = [];
cycle.push(cycle);
const withGap = rowMajorView('float64', [2], { length: 2, get: (place) => [1, null][place] });
const tooFine = rowMajorView('float32', [1], { length: 1, get: () => 0.1 });

describe('.npy and .npz', () => {
  test.each([
    ...['le-f8', 'le-f2', 'le-i8', 'le-u8', 'i1', 'u1', 'bool', 'complex', 'scalar', 'empty'].map((name) => [
      name,
      name,
    ]),
    ['be-f8', 'le-f8'],
    ['fortran', 'le-f8'],
  ])('%s is written with the bytes that NumPy gave %s', (from, to) => {
    writeNumeric(scratch('a.npy'), readNumeric(reference(`${from}.npy`)));
    expect(fs.readFileSync(scratch('a.npy'))).toEqual(referenceBytes(`${to}.npy`));
  });

  test.each([
    [
      [
        [1, NaN],
        [-0, Infinity],
      ],
      'float64',
    ],
    [0.5, 'float64'],
    [[1n, -(2n ** 63n)], 'int64'],
    [[true, false], 'bool'],
    [[{ re: 1, im: -2 }], 'complex128'],
    [[Float32Array.of(0.1), Float32Array.of(0.2)], 'float32'],
    [Int16Array.of(1, 2, 3, 4).subarray(1, 3), 'int16'],
    [
      tensor([
        [1, 2],
        [3, 4],
      ]).slice(null, [null, null, -1]),
      'float64',
    ],
    [
      tensor(
        [
          { re: 1, im: 2 },
          { re: 3, im: 4 },
        ],
        { dtype: 'complex64' },
      ).slice(1),
      'complex64',
    ],
    [[], 'float64'],
  ])('value %# comes back', (value, dtype) => {
    expect(roundTrip('a.npy', value)).toMatchObject({ dtype });
    expect(roundTrip('a.npy', value)).toBeCloseToDeep(value, IDENTICAL);
  });

  test('strings in an archive are written with the bytes that NumPy gave them', () => {
    const { labels, title, grid } = readNumeric(fixture('mixed.npz'));
    expect(roundTrip('a.npz', { labels, title, grid })).toEqual({ labels, title, grid });
    const filter = ({ name }) => /^(labels|title)/.test(name);
    const [ours, numpys] = [scratch('a.npz'), fixture('mixed.npz')].map((path) =>
      unzipSync(fs.readFileSync(path), { filter }),
    );
    expect(Object.keys(ours)).toHaveLength(2);
    expect(ours).toEqual(numpys);
  });

  test('an archive keeps any key, and its bytes depend on nothing but its arrays', () => {
    const keys = ['layer/0', 'é😀', '__proto__', 'a.npy', '', '../up'];
    const arrays = Object.fromEntries(keys.map((key, index) => [key, Int8Array.of(index)]));
    expect(roundTrip('a.npz', arrays)).toBeCloseToDeep(arrays);
    writeNumeric(scratch('b.NPZ'), Object.fromEntries(Object.entries(arrays).reverse()));
    expect(fs.readFileSync(scratch('b.NPZ'))).toEqual(fs.readFileSync(scratch('a.npz')));
    expect(roundTrip('a.npz', {})).toEqual({});
  });
});

describe('.json', () => {
  test('is sorted, has a row to a line, and spells numbers as Python does', () => {
    writeNumeric(scratch('a.json'), {
      w: tensor([
        [0.5, -0],
        [NaN, 1e21],
      ]),
      big: 2 ** 60,
      id: 2n ** 60n,
      f: Float32Array.of(0.1),
    });
    expect(fs.readFileSync(scratch('a.json'), 'utf8').split('\n')).toEqual([
      '{',
      '  "big": 1.152921504606847e+18,',
      '  "f": [0.10000000149011612],',
      '  "id": 1152921504606846976,',
      '  "w": [',
      '    [0.5, -0.0],',
      '    [NaN, 1e+21]',
      '  ]',
      '}',
      '',
    ]);
  });

  test('any data comes back bit for bit', () => {
    const text = fc.string({ unit: fc.nat(0xffff).map((code) => String.fromCharCode(code)) });
    const data = fc.anything({
      key: text,
      values: [fc.double(), text, fc.boolean(), fc.constant(null), fc.bigInt({ min: 2n ** 53n })],
    });
    fc.assert(
      fc.property(data, (value) => {
        expect(roundTrip('a.json', value)).toEqual(value);
      }),
      { numRuns: 60 },
    );
  });

  test('a graph with 2^60 routes runs into the limit', () => {
    let graph = [1];
    for (let level = 0; level < 60; level++) graph = [graph, graph];
    expect(() => writeNumeric(scratch('a.json'), graph)).toThrow(RangeError);
  });
});

test.each([
  ['npy', [[1], [2, 3]], /ragged/],
  ['npy', [1, '2'], /cannot hold "2", at \[1\]/],
  ['npy', [1, , 2], /cannot hold undefined/],
  ['npy', [0.5, 2n ** 60n + 1n], /cannot hold 0\.5/],
  ['npy', [2n ** 64n], /cannot hold/],
  ['npy', [Float32Array.of(1), [2]], /would lose the dtype float32/],
  ['npy', Object.assign(new Array(99).fill(1), { unit: 'm' }), /would lose "m", at unit/],
  ['npy', [decimal('0.1')], /cannot hold/],
  ['npy', withGap, /cannot hold null/],
  ['npy', tooFine, /would lose 0\.1/],
  ['npy', tensor([1], { dtype: 'bfloat16' }), /no bfloat16/],
  ['npy', tensor([1], { shape: [2 ** 31], strides: [0] }), /past the limit/],
  ['npy', { a: [1] }, /Use \.npz/],
  ['npy', cycle, /holds itself/],
  ['npy', Promise.resolve(1), /await/],
  ['npz', [1], /object of arrays/],
  ['npz', { a: { b: [1] } }, /at a: .* is not a number/],
  ['npz', { a: undefined }, /at a: undefined/],
  ['npz', { a: [1], '__MACOSX/b': [1] }, /name of a file/],
  ['npz', { 'a\0b': [1] }, /name of a file/],
  ['npz', { [Symbol.for('a')]: [1] }, /name of a file/],
  ['npz', { a: ['x', 1] }, /at a: an array of strings must be rectangular, and hold nothing else/],
  ['npz', { a: [['x'], ['y', 'z']] }, /must be rectangular/],
  ['npz', { a: Object.assign(['x'], { unit: 'm' }) }, /hold nothing else/],
  ['npz', { a: 'x\0' }, /null character/],
  ['png', [[1, 2]], /holds an image, and this is/],
  ['png', { width: 2, height: 2, data: new Uint8Array(15) }, /1 to 4 samples/],
  ['png', { width: 0, height: 0, data: new Uint8Array(0) }, /holds an image/],
  ['png', { width: 1, height: 1, data: Float32Array.of(0.5) }, /data is float32/],
  ['png', { width: 1, height: 1, data: Int16Array.of(-1) }, /data is int16/],
  ['png', { width: 1_000_001, height: 1, data: new Uint8Array(1_000_001) }, /past the limit/],
  ['png', fs.readFileSync(fixture('png/animated.png')), /the value is a PNG that cannot be read: it is an animated/],
  ['json', { a: [1, undefined] }, /at a\[1\]: JSON cannot hold undefined/],
  ['json', { a: new Map() }, /at a: JSON cannot hold Map/],
  ['json', [new Date(0)], /cannot hold 1970/],
  ['json', [decimal('0.1')], /exact number 0\.1/],
  ['json', { f() {} }, /function f/],
  ['json', { [Symbol.for('a')]: 1 }, /symbol key/],
  ['json', Object.assign([1], { unit: 'm' }), /at unit/],
  ['json', tensor([], { shape: [0, 3] }), /empty shape \[0, 3\]/],
  ['json', cycle, /a cycle/],
])('.%s refuses value %#, and the old file stays', (extension, value, cause) => {
  const path = scratch(`kept.${extension}`);
  fs.writeFileSync(path, 'old');
  expect(() => writeNumeric(path, value)).toThrow(cause);
  expect(() => writeNumeric(path, value)).toThrow(`ulpwise: cannot write ${path}: `);
  expect(fs.readFileSync(path, 'utf8')).toBe('old');
});

describe('writing', () => {
  test('makes folders, and leaves nothing else in them', () => {
    writeNumeric(scratch('new/deeper/a.npy'), [1]);
    expect(fs.readdirSync(scratch('new/deeper'))).toEqual(['a.npy']);
  });

  test('replaces the file in one step: whoever has the old one open still reads it whole', () => {
    fs.writeFileSync(scratch('open.json'), '[1]');
    const descriptor = fs.openSync(scratch('open.json'), 'r');
    writeNumeric(scratch('open.json'), [2]);
    expect(fs.readFileSync(descriptor, 'utf8')).toBe('[1]');
    fs.closeSync(descriptor);
  });

  test('goes through a link, and keeps the mode', () => {
    fs.writeFileSync(scratch('target.json'), '1', { mode: 0o600 });
    fs.symlinkSync(scratch('target.json'), scratch('link.json'));
    writeNumeric(scratch('link.json'), 2);
    expect(readNumeric(scratch('target.json'))).toBe(2);
    expect(fs.statSync(scratch('target.json')).mode & 0o777).toBe(0o600);
  });

  test('does not take a broken link for a missing file', () => {
    fs.symlinkSync(scratch('not-fetched.json'), scratch('broken.json'));
    expect(() => writeNumeric(scratch('broken.json'), 2)).toThrow(/link to .*not-fetched\.json, which does not exist/);
    expect(fs.readlinkSync(scratch('broken.json'))).toBe(scratch('not-fetched.json'));
  });

  test('cleans up when it fails', () => {
    fs.mkdirSync(scratch('blocked/a.npy'), { recursive: true });
    expect(() => writeNumeric(scratch('blocked/a.npy'), [1])).toThrow(/cannot write .*a\.npy: EISDIR/);
    expect(fs.readdirSync(scratch('blocked'))).toEqual(['a.npy']);
  });
});
