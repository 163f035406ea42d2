/** The discrete Fourier transform by its definition, in float64. Returns `[re, im]` for each frequency. */
export function dft(signal) {
  const n = signal.length;
  return Array.from(signal, (_, k) => {
    let [re, im] = [0, 0];
    signal.forEach((x, t) => {
      const angle = (-2 * Math.PI * ((k * t) % n)) / n;
      re += x * Math.cos(angle);
      im += x * Math.sin(angle);
    });
    return [re, im];
  });
}

/** A radix-2 FFT that stores float32, as pairs of re and im.  */
export function fft(signal) {
  const n = signal.length;
  if (n === 1) return Float32Array.of(signal[0], 0);
  const [even, odd] = [0, 1].map((start) => fft(signal.filter((_, t) => t % 2 === start)));
  const out = new Float32Array(2 * n);
  for (let k = 0; k < n; k += 2) {
    const angle = (-Math.PI * k) / n;
    const re = odd[k] * Math.cos(angle) - odd[k + 1] * Math.sin(angle);
    const im = odd[k] * Math.sin(angle) + odd[k + 1] * Math.cos(angle);
    out.set([even[k] + re, even[k + 1] + im], k);
    out.set([even[k] - re, even[k + 1] - im], k + n);
  }
  return out;
}
