// Checks a float32 FFT against a float64 DFT: first with a tolerance that does not suit it, then with one that does.
import { assertClose, compare, formatComparison, tensor } from 'ulpwise';
import { dft, fft } from './fourier.js';

const n = 256;
const signal = Float32Array.from(
  { length: n },
  (_, t) => Math.sin((2 * Math.PI * 5 * t) / n) + Math.cos((2 * Math.PI * 40 * t) / n) / 2,
);
const reference = dft(signal);
const spectrum = (direction) => tensor(fft(signal, direction), { shape: [n, 2] });
const show = (title, comparison) => console.log(`\n── ${title}\n\n${formatComparison(comparison)}`);

show('A correct FFT, each bin against its own size', compare(spectrum(-1), reference));

const precision = { rtol: 1e-6, relativeTo: 'array' };
assertClose(spectrum(-1), reference, precision);
show("The same under { rtol: 1e-6, relativeTo: 'array' }", compare(spectrum(-1), reference, precision));

show('An FFT with the wrong sign in its twiddle factors', compare(spectrum(1), reference, precision));
