/** The command line. */
import { checkChoice, unknownChoice } from '../../runtime/choices.ts';
import { type Finding, FINDINGS } from './findings.ts';

export const USAGE = `Usage: ulpwise audit [--json <file>] [--fail-on <findings>] -- <test command>

Runs the tests, and then says which passing assertions are worth little.

Findings:
  blind  would also pass with the received numbers 0 or doubled, or compares no value
  tight  is a few roundings off and uses over half of its bound, so another CPU may fail it
  loose  passes the defaults, under a bound over 1,000 times theirs

Options:
  --json <file>         also write each line's figures there
  --fail-on <findings>  exit with 1 on any of these, such as blind,tight, or if no assertion was seen
  -h, --help            show this text
  -v, --version         show the version

Example:
  npx ulpwise audit --fail-on blind -- npx jest

The exit status is the command's, or 1 under --fail-on, or 2 for a mistake in these arguments.`;

export interface AuditRequest {
  readonly command: readonly string[];
  readonly json: string | undefined;
  readonly failOn: readonly Finding[];
}

const OPTIONS = ['--json', '--fail-on', '--help', '--version'];

/** The test command starts after `--`, or at the first word that is no option, since PowerShell drops a bare `--`. */
export function readArguments(args: readonly string[]): AuditRequest | 'help' | 'version' {
  const rest = [...args];
  const hasSubcommand = rest.length > 0 && !rest[0].startsWith('-');
  if (hasSubcommand && checkChoice('command', rest.shift(), ['audit', 'help']) === 'help') return 'help';
  let json: string | undefined;
  const failOn: Finding[] = [];
  while (rest[0]?.startsWith('-')) {
    const [option, attached] = rest.shift()!.split(/=(.*)/s) as [string, string | undefined];
    if (option === '--') break;
    if (option === '--help' || option === '-h') return 'help';
    if (option === '--version' || option === '-v') return 'version';
    if (!OPTIONS.includes(option)) throw unknownChoice('option', option, OPTIONS);
    const value = attached ?? (rest[0]?.startsWith('-') ? undefined : rest.shift());
    if (!value)
      throw new TypeError(
        `ulpwise: ${option} needs ${option === '--json' ? 'a file name' : `some of ${FINDINGS.join(', ')}`}.`,
      );
    if (option === '--json') json = value;
    else failOn.push(...value.split(/[,\s]+/).map((name) => checkChoice('finding', name, FINDINGS)));
  }
  if (!hasSubcommand) throw new TypeError('ulpwise: name a command, as in: ulpwise audit -- npx jest');
  if (!rest[0]) throw new TypeError('ulpwise: name the command that runs the tests, as in: ulpwise audit -- npx jest');
  return { command: rest, json, failOn };
}
