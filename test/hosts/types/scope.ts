// The host's own entry takes the place of this one.
import { usePrecision } from 'ulpwise/vitest';

usePrecision({ byDtype: { float32: { rtol: 1e-4 } } });
// @ts-expect-error -- a misspelt key
usePrecision({ rtoll: 1 });
