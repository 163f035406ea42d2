import { basename } from 'node:path';

/** Runs a command that writes `report.json` in Jest's format, which Vitest writes too. */
export function runWithJestReport(folder, command, variables) {
  const { report, ...outcome } = folder.report('report.json', command, variables);
  const tests = JSON.parse(report).testResults.flatMap(({ name, assertionResults }) =>
    assertionResults.map(({ title, status, failureMessages }) => ({
      file: basename(name),
      title,
      status,
      message: (failureMessages ?? []).join('\n'),
    })),
  );
  return { ...outcome, tests };
}
