import { stripVTControlCharacters } from 'node:util';

/** A test with such a title must fail, in one stage or in all, and its message must hold the rest of the title. */
const MUST_FAIL = / fails(?: in stage (\w+))? with: (.+)/;

function faultOf({ title, status, message }, stage, refusal) {
  if (refusal !== undefined) {
    // Tests that a refusal stops are reported as failed or as skipped. Those that still run must be right.
    return status === 'failed' && !message.includes(refusal) ? `failed without "${refusal}"` : undefined;
  }
  const [, failingStage = stage, words] = MUST_FAIL.exec(title) ?? [];
  if (words === undefined || failingStage !== stage) return status === 'passed' ? undefined : status;
  if (status !== 'failed') return `must fail, but is ${status}`;
  return stripVTControlCharacters(message).includes(words) ? undefined : 'failed with other words';
}

/** Throws unless each file ran, and each test ended as it must. `refuses` is the host's. */
export function judge({ status, output, tests }, files, stage, refuses = {}) {
  const problems = [];
  let needsOutput = false;
  const unexplained = (problem) => {
    problems.push(problem);
    needsOutput = true;
  };
  for (const file of files) {
    const own = tests.filter((test) => test.file === file);
    const refusal = refuses[file.replace('.test.js', '')];
    if (own.length === 0) unexplained(`${file} ran no test.`);
    else if (refusal !== undefined && (!output.includes(refusal) || own.every((test) => test.status === 'passed'))) {
      unexplained(`${file} must be refused with "${refusal}".`);
    }
    for (const test of own) {
      const fault = faultOf(test, stage, refusal);
      const message = test.message.replace(/^\s+at .*node_modules.*\n?/gm, '').slice(0, 1000);
      if (fault !== undefined) problems.push(`${file} > ${test.title}: ${fault}\n${message}`);
    }
  }
  const allPassed = tests.every((test) => test.status === 'passed');
  if (allPassed !== (status === 0)) unexplained(`The runner ended with ${status}.`);
  if (/Unhandled (Error|Rejection)|Test suite failed to run/.test(output))
    unexplained('There was an error outside the tests.');
  if (problems.length > 0) throw new Error([...problems, ...(needsOutput ? [output.slice(-6000)] : [])].join('\n'));
}
