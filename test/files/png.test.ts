import { readFileSync } from 'node:fs';
import { crc32, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { readNumeric, writeNumeric } from '../../src/files.ts';
import { fixture, readAs, scratch } from './scratch.ts';

const bytesOf = (name) => readFileSync(fixture(`png/${name}`));

function chunk(type, data = Buffer.alloc(0)) {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(type), Buffer.from(data), Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length);
  whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
  return whole;
}

function header(width, height, { depth = 8, colourType = 0, interlace = 0 } = {}) {
  const data = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, colourType, 0, 0, interlace]);
  data.writeUInt32BE(width);
  data.writeUInt32BE(height, 4);
  return chunk('IHDR', data);
}

const rows = (bytes) => chunk('IDAT', deflateSync(Buffer.from(bytes)));
const png = (...chunks) => Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...chunks, chunk('IEND')]);

describe('reading', () => {
  test.each(Object.entries(readNumeric(fixture('png/pixels.npz'))))(
    '%s has the pixels that PyPNG finds',
    (name, { shape, data }) => {
      expect(readNumeric(fixture(`png/${name}.png`))).toStrictEqual({ width: shape[1], height: shape[0], data });
    },
  );

  test('pixel data in several chunks, chunks of other programs, and bytes after the end make no difference', () => {
    const packed = deflateSync(Buffer.from([0, 7]));
    const parts = [packed.subarray(0, 3), Buffer.alloc(0), packed.subarray(3)].map((part) => chunk('IDAT', part));
    const bytes = Buffer.concat([png(header(1, 1), chunk('prIv', [1]), ...parts), Buffer.from('\n')]);
    expect(readAs('a.PNG', bytes).data).toEqual(Uint8Array.of(7, 7, 7, 255));
  });

  const flipped = bytesOf('rgb-8.png');
  flipped[flipped.indexOf('IDAT') + 20] ^= 1;
  const withCrLf = Buffer.from(bytesOf('rgb-8.png').toString('latin1').replaceAll('\n', '\r\n'), 'latin1');

  test.each([
    ['an animation', bytesOf('animated.png'), /animated PNG/],
    ['a JPEG', bytesOf('photo.jpg'), /is a JPEG image, and not a \.png file/],
    ['converted line ends', withCrLf, /line ends were converted.*\.gitattributes/],
    ['one flipped bit', flipped, /checksum of its "IDAT" chunk/],
    ['a cut file', bytesOf('rgb-8.png').subarray(0, -12), /cut short/],
    ["Apple's variant", png(chunk('CgBI', [0, 0, 0, 0]), header(1, 1), rows([0, 0])), /CgBI/],
    ['a huge claim', png(header(8193, 8192), rows([0])), /limit of 67,108,864 pixels.*8,193 × 8,192/],
    ['the largest claim', png(header(2 ** 32 - 1, 2 ** 32 - 1), rows([0])), /limit of 67,108,864 pixels/],
    ['a huge side', png(header(1, 1_000_001), rows([0])), /limit of 1,000,000 pixels along/],
    ['a claim at the limit, for its missing pixels alone', png(header(8192, 8192), rows([0])), /fewer pixels/],
    ['a second header', png(header(1, 1), header(50_000, 50_000), rows([0, 0])), /"IHDR" chunk/],
    ['no pixels', png(header(0, 1), rows([])), /has no pixels/],
    ['no pixel data', png(header(1, 1)), /cannot be unpacked/],
    ['a missing row', png(header(1, 2), rows([0, 7])), /fewer pixels/],
    ['more data than the header says', png(header(1, 1, { interlace: 1 }), rows(Buffer.alloc(1e6))), /more pixels/],
    [
      'a depth that its colours do not have',
      png(header(1, 1, { depth: 4, colourType: 2 }), rows([0, 0, 0])),
      /no colour type 2 of 4/,
    ],
    ['an unknown filter', png(header(1, 1), rows([9, 0])), /cannot be decoded/],
    ['a missing palette', png(header(1, 1, { colourType: 3 }), rows([0, 0])), /cannot be decoded.*palette/],
    [
      'a colour past the palette',
      png(header(1, 1, { colourType: 3 }), chunk('PLTE', [1, 2, 3]), rows([0, 1])),
      /not in palette/,
    ],
    ['an unknown critical chunk', png(header(1, 1), chunk('XTRA'), rows([0, 0])), /"XTRA" chunk/],
  ])('refuses %s', (_, content, cause) => {
    expect(() => readAs('bad.png', content)).toThrow(cause);
    expect(() => readAs('bad.png', content)).toThrow(`ulpwise: cannot read ${scratch('bad.png')}: `);
  });
});

describe('writing', () => {
  test('any image comes back sample for sample, as RGBA', () => {
    const side = fc.integer({ min: 1, max: 6 });
    const images = fc
      .tuple(side, side, fc.integer({ min: 1, max: 4 }), fc.constantFrom(Uint8Array, Uint8ClampedArray, Uint16Array))
      .chain(([width, height, channels, Samples]) => {
        const length = width * height * channels + 1;
        const opaque = 256 ** Samples.BYTES_PER_ELEMENT - 1;
        return fc
          .array(fc.nat(opaque), { minLength: length, maxLength: length })
          .map((samples) => ({ width, height, channels, opaque, data: Samples.from(samples).subarray(1) }));
      });
    const property = fc.property(images, (image) => {
      const { width, height, channels, opaque, data } = image;
      const expected = Array.from({ length: width * height }, (_, pixel) => {
        const [a, b, c, d] = data.subarray(pixel * channels);
        return [
          [a, a, a, opaque],
          [a, a, a, b],
          [a, b, c, opaque],
          [a, b, c, d],
        ][channels - 1];
      });
      writeNumeric(scratch('a.png'), image);
      const read = readNumeric(scratch('a.png'));
      expect({ ...read, data: [...read.data] }).toEqual({ width, height, data: expected.flat() });
    });
    fc.assert(property, { numRuns: 100 });
  });

  test('the bytes of a PNG stand for its image', () => {
    writeNumeric(scratch('a.png'), bytesOf('palette-alpha.png'));
    expect(readNumeric(scratch('a.png'))).toEqual(readNumeric(fixture('png/palette-alpha.png')));
  });
});

describe('comparing with what was read', () => {
  const stored = readAs('a.png', png(header(2, 1), rows([0, 7, 200])));
  const grey = (...samples) => ({ width: 2, height: 1, data: Uint8Array.from(samples) });

  class Tagged {
    readonly [Symbol.toStringTag] = 'ImageData';
    readonly colorSpace = 'srgb';
    readonly data = Uint8ClampedArray.of(7, 7, 7, 255, 200, 200, 200, 255);
    get width() {
      return 2;
    }
    get height() {
      return 1;
    }
  }

  test.each([
    ['grey', grey(7, 200)],
    ['RGB with other keys', { ...grey(7, 7, 7, 200, 200, 200), gamma: 2.2 }],
    ['a class of its own', new Tagged()],
    ["pngjs's", PNG.sync.read(png(header(2, 1), rows([0, 7, 200])))],
  ])('an image with the same pixels matches, on either side and at any depth: %s', (_, image) => {
    expect(image).toBeCloseToDeep(stored);
    expect({ frames: new Set([stored]) }).toBeCloseToDeep({ frames: new Set([image]) });
  });

  test.each([
    ['a sample', grey(7, 202), { atol: 1 }],
    ['alpha', grey(7, 255, 200, 0), { atol: 1 }],
    ['its size', { ...grey(7, 200), width: 1, height: 2 }, { atol: 255 }],
    ['floats without alpha', { ...grey(), data: Float32Array.of(7, 200) }, {}],
  ])('it fails for %s', (_, image, precision) => {
    expect(() => expect(image).toBeCloseToDeep(stored, precision)).toThrow(/differ/);
  });

  test('a copy is an ordinary object again', () => {
    expect(grey(7, 200)).not.toBeCloseToDeep({ ...stored });
  });
});
