import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const repository = join(import.meta.dirname, '../..');

/**
 * Packs the package once, and unpacks it in a scratch folder beside links to the installed runners and libraries.
 * Projects made below that folder see ulpwise as users do, and need no network.
 */
export default function setup(project) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'ulpwise-packed-')));
  execFileSync('npm', ['pack', '--silent', '--pack-destination', root], { cwd: repository, stdio: 'pipe' });
  const [tarball] = readdirSync(root);
  const installed = join(root, 'node_modules/ulpwise');
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['-xzf', join(root, tarball), '-C', installed, '--strip-components=1']);
  for (const name of readdirSync(join(repository, 'node_modules'))) {
    if (!name.startsWith('.')) symlinkSync(join(repository, 'node_modules', name), join(root, 'node_modules', name));
  }
  project.provide('packedRoot', root);
  return () => rmSync(root, { recursive: true, force: true });
}
