import { setPrecision } from 'ulpwise';
import { usePrecision } from './host.js';

setPrecision({ byPath: { set: { atol: 1 } } });
usePrecision({ byPath: { used: { atol: 2 } } });
