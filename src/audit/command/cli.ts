#!/usr/bin/env node
/** The `ulpwise` command. */
import { accessSync, constants, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { paletteFor } from '../../report/palette.ts';
import { quote } from '../../runtime/quote.ts';
import { type AuditRequest, readArguments, USAGE } from './arguments.ts';
import { judgeSites } from './findings.ts';
import { runTests, statusAfter } from './run-tests.ts';
import { summaryOf } from './summary.ts';

/** As a shell has them. */
const STATUS = { findings: 1, misuse: 2, notExecutable: 126, notFound: 127 };

const print = (text: string): unknown => process.stdout.write(`${text}\n`);
const complain = (text: string): unknown => process.stderr.write(`${text}\n`);

/** A long run must not end in finding that its results have nowhere to go. */
function checkWritable(file: string): void {
  const refuse = (cause: string): Error => new Error(`ulpwise: --json cannot write ${quote(file)}: ${cause}.`);
  const folder = dirname(resolve(file));
  if (!existsSync(folder) || !statSync(folder).isDirectory()) throw refuse('its folder does not exist');
  if (existsSync(file) && statSync(file).isDirectory()) throw refuse('it is a folder');
  try {
    accessSync(existsSync(file) ? file : folder, constants.W_OK);
  } catch {
    throw refuse('it is read-only');
  }
}

async function audit({ command, json, failOn }: AuditRequest): Promise<number> {
  if (json !== undefined) checkWritable(json);
  const outcome = await runTests(command);
  if ('interrupt' in outcome) {
    // A shell stops its loop or script only for a command that the signal itself has ended.
    if (process.platform !== 'win32') process.kill(process.pid, outcome.interrupt);
    return statusAfter(outcome.interrupt);
  }
  if ('error' in outcome) {
    const isMissing = outcome.error.code === 'ENOENT';
    const hint = /[\s=]/.test(command[0])
      ? ' It runs in no shell: give each word apart, and set variables before ulpwise.'
      : '';
    complain(
      `ulpwise: cannot run ${quote(command[0])}: ${isMissing ? `there is no such command.${hint}` : outcome.error.message}`,
    );
    return isMissing ? STATUS.notFound : STATUS.notExecutable;
  }
  const { status, records } = outcome;
  const sites = judgeSites(records.sites);
  print(`\n${summaryOf(sites, records, status, paletteFor())}`);
  if (json !== undefined) {
    const listed = sites.map(({ file, line, figures: { calls, used }, finding, suggestion }) => ({
      file,
      line,
      calls,
      finding,
      used,
      suggestion,
    }));
    writeFileSync(json, `${JSON.stringify({ sites: listed }, undefined, 2)}\n`);
  }
  const fails = failOn.some((name) => sites.length === 0 || sites.some(({ finding }) => finding === name));
  return status === 0 && fails ? STATUS.findings : status;
}

async function main(args: readonly string[]): Promise<number> {
  const request = readArguments(args);
  if (typeof request === 'object') return audit(request);
  const manifest = new URL('../package.json', import.meta.url);
  print(request === 'help' ? USAGE : (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version);
  return 0;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => {});
try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  complain(`${(error as Error).message.replace(/^(ulpwise: )?/, 'ulpwise: ')}\nSee ulpwise --help.`);
  process.exitCode = STATUS.misuse;
}
