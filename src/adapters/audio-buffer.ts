import { isView } from '../runtime/intrinsics.ts';
import { refusal } from '../runtime/refusal.ts';
import type { BuiltInAdapter } from './adapter.ts';

interface AudioBuffer {
  readonly sampleRate: number;
  readonly numberOfChannels: number;
  getChannelData(channel: number): Float32Array;
}

/** The Web Audio API's `AudioBuffer`, and classes with its interface, such as that of Tone.js. */
export const audioBuffer: BuiltInAdapter<AudioBuffer> = {
  name: 'AudioBuffer',
  members: ['getChannelData'],
  // A native one has no keys. These are the ones of implementations in JavaScript.
  libraryKeys: ['length', 'duration', 'numberOfChannels', '_channelData', '_data', '_buffer'],
  test: (value) => 'numberOfChannels' in value && 'sampleRate' in value,
  view(buffer) {
    const channels = Array.from({ length: buffer.numberOfChannels }, (_, channel) => buffer.getChannelData(channel));
    if (!channels.every(isView)) throw refusal('its getChannelData() returns no typed array. Is it a mock?');
    return { sampleRate: buffer.sampleRate, channels };
  },
};
