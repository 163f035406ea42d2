// Checks a float32 FFT against a float64 DFT: first with a tolerance that does not suit it, then with one that does.
import { assertClose, compare, formatComparison, tensor } from 'ulpwise';
import { dft, fft } from './fourier.js';

const n = 256;
const signal = Float32Array.from(
  { length: n },
  (_, t) => Math.sin((2 * Math.PI * 5 * t) / n) + Math.cos((2 * Math.PI * 40 * t) / n) / 2,
);
const reference = dft(signal);
const spectrum = tensor(fft(signal), { shape: [n, 2] });
const show = (title, comparison) => console.log(`\n── ${title}\n\n${formatComparison(comparison)}`);

show('A correct FFT, each bin against its own size', compare(spectrum, reference));

const precision = { rtol: 1e-6, relativeTo: 'array' };
assertClose(spectrum, reference, precision);
show("The same under { rtol: 1e-6, relativeTo: 'array' }", compare(spectrum, reference, precision));

const normalised = tensor(
  fft(signal).map((x) => x / n),
  { shape: [n, 2] },
);
show('An FFT that follows another convention', compare(normalised, reference, precision));
