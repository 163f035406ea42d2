import { setPrecision } from 'ulpwise';
import 'ulpwise/vitest';

// For the whole suite: timings never count.
setPrecision({ byPath: { '**.elapsed': 'ignore' } });
