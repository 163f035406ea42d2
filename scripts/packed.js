/** The package as users get it, for tests, examples and benchmarks. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const REPOSITORY = join(import.meta.dirname, '..');

/** Builds and packs the package into a new scratch folder. */
export function pack() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'ulpwise-')));
  execFileSync('npm', ['pack', '--silent', '--pack-destination', root], { cwd: REPOSITORY, stdio: 'pipe' });
  return {
    root,
    tarball: join(root, readdirSync(root)[0]),
    remove: () => rmSync(root, { recursive: true, force: true }),
  };
}

/**
 * Packs the package, and unpacks it beside links to the installed runners and libraries. Projects below `root` then
 * find it in `node_modules`, and need no network.
 */
export function packAndLink() {
  const packed = pack();
  const modules = join(packed.root, 'node_modules');
  mkdirSync(join(modules, 'ulpwise'), { recursive: true });
  execFileSync('tar', ['-xzf', packed.tarball, '-C', join(modules, 'ulpwise'), '--strip-components=1']);
  for (const name of readdirSync(join(REPOSITORY, 'node_modules'))) {
    if (!name.startsWith('.')) symlinkSync(join(REPOSITORY, 'node_modules', name), join(modules, name));
  }
  return packed;
}
