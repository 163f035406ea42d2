import fc from 'fast-check';
import '../matchers/runners/vitest.ts';

// Properties are seeded, so that a run can be repeated. FC_SEED and FC_RUNS explore further.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 20261220), numRuns: Number(process.env.FC_RUNS ?? 200) });

// Messages are asserted as plain text, whatever the terminal.
process.env.NO_COLOR = '1';
