/** Close to 0.3, and not equal to it. */
export const NEAR = 0.1 + 0.2;

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Throws unless `assertion` throws or rejects with all of `words`. It uses no `expect`, which is what is on trial. */
export async function failsWith(assertion, ...words) {
  try {
    await assertion();
  } catch (error) {
    const message = String(error.message).replace(/\u001b\[[\d;]*m/g, '');
    const missing = words.find((each) => !message.includes(each));
    if (missing === undefined) return;
    throw new Error(`${assertion} must say "${missing}", but said:\n${message}`);
  }
  throw new Error(`${assertion} must fail, but passed.`);
}

/** A test body that checks, between pauses that let other tests run, that this `atol` is in force. */
export const seeing =
  (expect, atol, milliseconds = 3) =>
  async () => {
    for (let round = 0; round < 3; round++) {
      await pause(milliseconds);
      expect(atol * 0.99).toBeCloseToDeep(0);
      expect(atol * 1.01).not.toBeCloseToDeep(0);
    }
  };
