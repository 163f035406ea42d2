/** Awaits a `fc.assert` that is meant to fail, and gives the shrunk arguments as printed and ulpwise's report. */
export async function failureOf(assertion: () => unknown): Promise<{ input: string; report: string }> {
  try {
    await assertion();
  } catch (error) {
    const { message, cause } = error as Error;
    const input = /^Counterexample: (.*)$/m.exec(message)?.[1];
    if (input === undefined) throw error;
    return { input, report: (cause as Error).message };
  }
  throw new Error('The bug was not found.');
}
