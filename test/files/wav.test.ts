import './readers-from-source.ts';
import { readFileSync } from 'node:fs';
import AudioBuffer from 'audio-buffer';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readNumeric, writeNumeric } from '../../src/files.ts';
import { decodeWav } from '../../src/files/sound/wav-codec.ts';
import { tensor } from '../../src/index.ts';
import { fixture, readAs, scratch } from './scratch.ts';

const bytesOf = (name) => readFileSync(fixture(`wav/${name}.wav`));
const read = (bytes) => readAs('sound.wav', bytes);

function chunk(id, body, padding = body.length % 2) {
  const size = Buffer.alloc(4);
  size.writeUInt32LE(body.length);
  return Buffer.concat([Buffer.from(id), size, Buffer.from(body), Buffer.alloc(padding)]);
}

const plain = bytesOf('sox-16');
const [riff, format, data] = [plain.subarray(0, 12), plain.subarray(12, 36), plain.subarray(36)];

function changed(at, ...values) {
  const bytes = Buffer.from(plain);
  bytes.set(values, at);
  return bytes;
}

describe('reading', () => {
  test.each(Object.entries(readNumeric(fixture('wav/samples.npz'))))('%s gives what SciPy reads', (name, samples) => {
    const { sampleRate, channels } = read(bytesOf(name));
    expect(sampleRate).toBe(name.startsWith('sox') ? 8000 : name.includes('float') ? 48000 : 44100);
    expect(channels.map((channel) => [...channel])).toEqual(samples.toNested());
    expect(channels[0]).toBeInstanceOf(/64|int32|-32/.test(name) ? Float64Array : Float32Array);
  });

  test.each([
    [
      'chunks before, between and after',
      [chunk('JUNK', 'abc'), format, chunk('LIST', 'a'), data, chunk('id3 ', 'abc')],
    ],
    ['an odd chunk without its padding', [format, chunk('LIST', 'abc', 0), data]],
    ['the samples first', [data, format]],
    ['a tag at the end', [format, data, Buffer.from('ID3\x03\0\0')]],
  ])('%s', (_, chunks) => expect(read(Buffer.concat([riff, ...chunks]))).toEqual(read(plain)));

  test.each(['00010000', '00000001'])('a big-endian extensible header with the tag %s', (tag) => {
    const big = bytesOf('sox-16-big-endian');
    const extension = Buffer.from(`0016001000000003${tag}00000010800000aa00389b71`, 'hex');
    const bytes = Buffer.concat([big.subarray(0, 36), extension, big.subarray(36)]);
    bytes.write('00000028fffe', 16, 'hex');
    expect(read(bytes)).toEqual(read(plain));
  });

  test('a file that was written to a pipe is read to its end', () => {
    expect(read(bytesOf('piped')).channels).toEqual([read(plain).channels[0]]);
  });

  test.each([
    ['compressed-a-law', /compressed, as A-law/],
    ['compressed-u-law', /compressed, as µ-law/],
    ['compressed-ima-adpcm', /compressed, as IMA ADPCM/],
    ['compressed-ms-adpcm', /compressed, as Microsoft ADPCM/],
    ['compressed-gsm-full-rate', /compressed, as GSM/],
    ['other-flac', /it is a FLAC sound/],
    ['other-ogg', /it is an Ogg sound/],
    ['other-aiff', /it is an AIFF sound/],
    ['wide-int64', /integers of 64 bits/],
  ])('%s is refused by name', (name, cause) => expect(() => read(bytesOf(name))).toThrow(cause));

  test('a file that is cut off anywhere is refused', () => {
    for (let length = 12; length < plain.length; length++) {
      expect(() => read(plain.subarray(0, length))).toThrow(/sound\.wav: it is cut short/);
    }
    expect(() => read(bytesOf('piped').subarray(0, -1))).toThrow(/cut short inside a frame/);
  });

  test.each([
    [changed(40, 0), /84 bytes follow the samples that its header counts/],
    [changed(40, 0, 0, 0, 0, ...Buffer.from('loud')), /84 bytes follow the samples/],
    [Buffer.concat([plain, data]), /92 bytes follow the samples/],
    [Buffer.concat([plain, chunk('LIST', 'ab'), plain]), /several \.wav files, joined/],
    [changed(22, 0), /claims 0 channels/],
    [changed(24, 0, 0), /at 0 Hz/],
    [changed(32, 3), /in frames of 3 bytes/],
    [Buffer.concat([riff, chunk('fmt ', '\x01\0'), data]), /"fmt " chunk is too short/],
    ['1,2,3', /not a \.wav file/],
  ])('a damaged header is named: %#', (bytes, cause) => expect(() => read(bytes)).toThrow(cause));

  test('too many samples are refused before one is read', () => {
    const bytes = Buffer.alloc(44 + 250_000_001);
    bytesOf('sox-8').copy(bytes, 0, 0, 40);
    bytes.writeUInt32LE(250_000_001, 40);
    expect(() => decodeWav(bytes, globalThis)).toThrow(/past the limit of 250,000,000 samples/);
  });
});

describe('writing', () => {
  const path = scratch('written.wav');
  function roundTrip(value) {
    writeNumeric(path, value);
    return readNumeric(path);
  }

  test.each(['scipy-float32', 'scipy-float64', 'sox-float32', 'sox-float64'])('gives the very bytes of %s', (name) => {
    writeNumeric(path, read(bytesOf(name)));
    expect(readFileSync(path)).toEqual(bytesOf(name));
  });

  test('loses no bit', () => {
    const samples = fc.oneof(fc.float32Array(), fc.float64Array());
    const property = fc.property(samples, fc.integer({ min: 1, max: 2 ** 31 - 1 }), (left, sampleRate) => {
      const sound = { sampleRate, channels: [left, left.toReversed()] };
      expect(roundTrip(sound)).toStrictEqual(sound);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test('takes an AudioBuffer, arrays and a tensor', () => {
    const buffer = new AudioBuffer({ sampleRate: 8000, numberOfChannels: 2, length: 2 });
    buffer.getChannelData(1).set([0.1, -2]);
    expect(roundTrip(buffer)).toStrictEqual({
      sampleRate: 8000,
      channels: [new Float32Array(2), Float32Array.of(0.1, -2)],
    });
    for (const channels of [[[0.1, 0.2]], tensor([[0.1], [0.2]]).transpose()]) {
      expect(roundTrip({ sampleRate: 1, channels }).channels).toStrictEqual([Float64Array.of(0.1, 0.2)]);
    }
  });

  test.each([
    [Float32Array.of(1), /\.wav holds an AudioBuffer, or/],
    [{ sampleRate: 8000, channels: [] }, /\.wav holds an AudioBuffer, or/],
    [{ sampleRate: 0.5, channels: [[1]] }, /sampleRate: .*whole number of hertz/],
    [{ sampleRate: 8000, channels: [[1]], name: 'a' }, /name: .*only sampleRate and channels/],
    [{ sampleRate: 8000, channels: [Int16Array.of(1)] }, /they are int16/],
    [{ sampleRate: 8000, channels: [[1], [1, 2]] }, /channels: .*ragged/],
    [{ sampleRate: 8000, channels: [[[1]]] }, /the shape is \[1, 1, 1\]/],
    [{ sampleRate: 8000, channels: [[1, null]] }, /null/],
  ])('refuses what the file would lose: %#', (value, cause) => expect(() => writeNumeric(path, value)).toThrow(cause));
});
