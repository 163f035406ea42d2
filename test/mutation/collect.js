/** Stands in for Vitest's `describe` and `test`, so that a list of tests can be run many times in one process. */
export function createCollector() {
  const tests = [];
  const titles = [];
  const cleanUps = [];

  const withEach = (declare) =>
    Object.assign(declare, {
      each: (rows) => (title, body) => {
        const spreads = rows.every(Array.isArray);
        rows.forEach((row, at) => declare(`${title} #${at}`, () => (spreads ? body(...row) : body(row))));
      },
    });

  const api = {
    describe: withEach((title, body) => {
      titles.push(title);
      body();
      titles.pop();
    }),
    test: withEach((title, body) => {
      async function run() {
        try {
          await body();
        } finally {
          while (cleanUps.length > 0) cleanUps.pop()();
        }
      }
      tests.push({ name: [...titles, title].join(' > '), run });
    }),
    // The hook of the setup entry serves snapshots, which these tests do not use.
    afterAll() {},
    onTestFinished: (cleanUp) => cleanUps.push(cleanUp),
  };
  return { tests, api };
}
