/** Runs each file in a process of its own. `runOne` gives a `status`, an `output` and the `tests` of one file. */
export function fileByFile(files, runOne) {
  const runs = files.map(runOne);
  return {
    status: runs.find(({ status }) => status !== 0)?.status ?? 0,
    output: runs.map(({ output }) => output).join(''),
    tests: runs.flatMap(({ tests }, at) => tests.map((test) => ({ ...test, file: files[at] }))),
  };
}
