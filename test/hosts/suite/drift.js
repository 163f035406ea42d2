/** Snapshot tests run three times: `first` writes them, `drift` changes the values, and `update` does so under -u. */
import { stage } from './stage.js';
import { NEAR } from './support.js';

/** It moves within the bounds. */
export const steady = stage === 'first' ? NEAR : 0.3;
/** It moves beyond them. */
export const changed = stage === 'first' ? 2.75 : 3.25;
/** The title of a test that stores `changed`. It fails in the second run. */
export const changing = (title) => `${title} fails in stage drift with: 3.25`;
