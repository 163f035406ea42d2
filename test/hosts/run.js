/** Runs the shared suite and its type tests in each host: `node test/hosts/run.js [--fast] [--keep] [host...]`. */
import { parseArgs } from 'node:util';
import { pack } from '../../scripts/packed.js';
import { HOSTS } from './hosts.js';
import { Installer } from './install.js';
import { runStages } from './stages.js';
import { checkTypes } from './type-checks.js';

const USAGE = `Usage: npm run test:hosts -- [--fast] [--keep] [host...]
  --fast  adds the hosts that CI runs: ${HOSTS.filter((host) => host.fast)
    .map((host) => host.name)
    .join(', ')}
  --keep  leaves the scratch projects in place
Hosts: ${HOSTS.map((host) => host.name).join(', ')}`;

function readArguments() {
  const options = { fast: { type: 'boolean' }, keep: { type: 'boolean' } };
  try {
    const { values, positionals: names } = parseArgs({ options, allowPositionals: true });
    const unknown = names.find((name) => !HOSTS.some((host) => host.name === name));
    if (unknown !== undefined) throw new Error(`There is no host named '${unknown}'.`);
    const chosen = HOSTS.filter((host) => names.includes(host.name) || (values.fast && host.fast));
    return { hosts: chosen.length === 0 ? HOSTS : chosen, keep: values.keep };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

/** Runs one host and prints its line. Types are checked even if tests fail, so that one run shows all that is wrong. */
function passes(host, installer) {
  const start = performance.now();
  const problems = [];
  const attempt = (step) => {
    try {
      return step();
    } catch (error) {
      problems.push(error.message);
    }
  };
  const installed = attempt(() => installer.install(host.install));
  const tests = installed && attempt(() => runStages(host, installed));
  const typeChecks = installed && attempt(() => checkTypes(host, installed, installer));
  const counts = problems.length === 0 ? `${tests} tests, ${typeChecks} type checks, ` : '';
  const seconds = Math.round((performance.now() - start) / 1000);
  console.log(`${problems.length === 0 ? 'ok  ' : 'FAIL'} ${host.name.padEnd(18)} ${counts}${seconds} s`);
  for (const problem of problems) console.log(problem.replace(/^/gm, '     '));
  return problems.length === 0;
}

const { hosts, keep } = readArguments();
const packed = pack();
try {
  const installer = new Installer(packed);
  const passed = hosts.filter((host) => passes(host, installer)).length;
  if (keep) console.log(`The projects are in ${packed.root}`);
  console.log(`${passed} passed, ${hosts.length - passed} failed`);
  process.exitCode = passed === hosts.length ? 0 : 1;
} finally {
  if (!keep) packed.remove();
}
