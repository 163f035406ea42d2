import { join } from 'node:path';
import { inject } from 'vitest';

export const inModules = (path) => join(inject('packedRoot'), 'node_modules', path);

/** Runs Node with these arguments under the audit. `json` is what the audit wrote, if it did. */
export function audited(project, args, { flags = [], env } = {}) {
  const result = project.tool(
    ['ulpwise/dist/cli.js', 'audit', '--json', 'audit.json', ...flags, '--', process.execPath, ...args],
    env,
  );
  return { ...result, json: project.has('audit.json') ? JSON.parse(project.read('audit.json')) : undefined };
}
