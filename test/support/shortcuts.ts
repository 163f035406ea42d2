import { shortcutSwitch } from '../../src/compare/engine/shortcuts.ts';

export function withoutShortcuts(run) {
  shortcutSwitch.isOn = false;
  try {
    return run();
  } finally {
    shortcutSwitch.isOn = true;
  }
}

export const REFUSED = 'refused';

/** What a call returns, or the message of its failure. An error's path tells how far the walk had come, and may differ. */
export function outcomeOf(run) {
  try {
    return run();
  } catch (error) {
    if (error.message.startsWith('ulpwise')) return REFUSED;
    if (error.message.startsWith('expect(')) return error.message;
    throw error;
  }
}

/** The largest distance up to `most` that `isClose` accepts, and the next that it does not. */
export function edgeOf(isClose, most) {
  let [inside, outside] = [Number.MIN_VALUE, most];
  for (let round = 0; round < 70; round++) {
    const middle = outside > 2 * inside ? Math.sqrt(inside) * Math.sqrt(outside) : inside + (outside - inside) / 2;
    if (isClose(middle)) inside = middle;
    else outside = middle;
  }
  return [inside, outside];
}
