/** The chunks of a `.wav` file: how its samples are stored, and where. */
import type { Buffer } from 'node:buffer';
import { groupDigits } from '../../runtime/limits.ts';
import { quote } from '../../runtime/quote.ts';
import { damage } from '../../snapshot/faults.ts';

/** Format tags. An extensible header has the real one at the start of a GUID. */
const PCM = 1;
export const FLOAT = 3;
const EXTENSIBLE = 0xfffe;

const COMPRESSIONS: Readonly<Record<number, string | undefined>> = {
  0x02: 'Microsoft ADPCM',
  0x06: 'A-law',
  0x07: 'µ-law',
  0x11: 'IMA ADPCM',
  0x31: 'GSM',
  0x55: 'MP3',
};

/** A program that writes to a pipe cannot go back to fill in a size, and leaves one from here on up. */
const UNKNOWN_SIZE = 0x7fff0000;

export interface WavData {
  readonly sampleRate: number;
  readonly channelCount: number;
  readonly isFloat: boolean;
  /** The bytes of each sample. One with fewer bits lies at the top of them. */
  readonly width: number;
  readonly littleEndian: boolean;
  /** The samples, with the channels interleaved. */
  readonly data: Buffer;
}

function unsigned(bytes: Buffer, at: number, width: number, littleEndian: boolean): number {
  return littleEndian ? bytes.readUIntLE(at, width) : bytes.readUIntBE(at, width);
}

function formatIn(chunk: Buffer, littleEndian: boolean): Omit<WavData, 'data'> {
  const field = (at: number, width: number): number => {
    if (at + width > chunk.length) throw damage('its "fmt " chunk is too short.');
    return unsigned(chunk, at, width, littleEndian);
  };
  // In a big-endian GUID, some programs write the tag in 16 bits and others in 32.
  const tag = field(0, 2) === EXTENSIBLE ? field(24, 2) || field(26, 2) : field(0, 2);
  if (tag !== PCM && tag !== FLOAT) {
    throw damage(`it is compressed, as ${COMPRESSIONS[tag] ?? `format ${tag}`}. Convert it to PCM or floats.`);
  }
  const [channelCount, sampleRate, frameBytes, bits] = [field(2, 2), field(4, 4), field(12, 2), field(14, 2)];
  const [isFloat, width] = [tag === FLOAT, Math.ceil(bits / 8)];
  if (isFloat ? bits !== 32 && bits !== 64 : bits < 1 || bits > 32) {
    throw damage(`it holds ${isFloat ? 'floats' : 'integers'} of ${bits} bits. Convert it to floats of 32 or 64 bits.`);
  }
  if (sampleRate === 0 || channelCount === 0 || frameBytes !== channelCount * width) {
    const claim = `${channelCount} channels of ${bits} bits in frames of ${frameBytes} bytes, at ${sampleRate} Hz`;
    throw damage(`its header is damaged: it claims ${claim}.`);
  }
  return { sampleRate, channelCount, isFloat, width, littleEndian };
}

/** Whether some bytes are none, or start with a tag or a chunk. Samples can spell an id, so its size has to fit too. */
function startsMetadata(bytes: Buffer, littleEndian: boolean): boolean {
  const id = bytes.toString('latin1', 0, 4);
  if (/^(ID3|TAG|$)/.test(id)) return true;
  return /^(?!data)[ -~]{4}/.test(id) && bytes.length >= 8 && unsigned(bytes, 4, 4, littleEndian) <= bytes.length - 8;
}

/** The bodies of the chunks `fmt ` and `data`. The size in the RIFF header is often wrong, and is not needed. */
function chunksOf(bytes: Buffer, littleEndian: boolean): [format: Buffer, data: Buffer] {
  let [format, data]: (Buffer | undefined)[] = [];
  let at = 12;
  while (format === undefined || data === undefined) {
    if (at + 8 > bytes.length) throw damage(`it is cut short: it has no "${format ? 'data' : 'fmt '}" chunk.`);
    const id = bytes.toString('latin1', at, at + 4);
    const [claimed, left] = [unsigned(bytes, at + 4, 4, littleEndian), bytes.length - at - 8];
    const size = id === 'data' && claimed >= UNKNOWN_SIZE ? left : claimed;
    if (size > left) {
      throw damage(`it is cut short: its ${quote(id)} chunk has ${groupDigits(left)} of ${groupDigits(size)} bytes.`);
    }
    if (id === 'fmt ') format = bytes.subarray(at + 8, at + 8 + size);
    if (id === 'data') data = bytes.subarray(at + 8, at + 8 + size);
    // A chunk of odd size is padded with a zero, which some programs leave out.
    at += 8 + size + (size % 2 === 1 && bytes[at + 8 + size] === 0 ? 1 : 0);
  }
  const rest = bytes.subarray(at);
  if (rest.includes('WAVEfmt ')) throw damage('it is several .wav files, joined end to end. Keep each alone.');
  // More samples would be lost without a word. Some programs pad with another byte than zero, or without need.
  const mayBePadded = data.length % 2 === 1 || rest[0] === 0 || rest.length === 1;
  if (!startsMetadata(rest, littleEndian) && !(mayBePadded && startsMetadata(rest.subarray(1), littleEndian))) {
    throw damage(`${groupDigits(rest.length)} bytes follow the samples that its header counts. Was it closed?`);
  }
  return [format, data];
}

export function wavDataIn(bytes: Buffer): WavData {
  const start = bytes.toString('latin1', 0, 12);
  if (!/^RIF[FX].{4}WAVE/s.test(start)) throw damage('it is not a .wav file, since it does not start with RIFF…WAVE.');
  const littleEndian = start.startsWith('RIFF');
  const [chunk, data] = chunksOf(bytes, littleEndian);
  const format = formatIn(chunk, littleEndian);
  if (data.length % (format.channelCount * format.width) !== 0) throw damage('it is cut short inside a frame.');
  return { ...format, data };
}
