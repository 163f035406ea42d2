import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { REPOSITORY } from '../../scripts/packed.js';
import { Folder } from './folder.js';

/**
 * Makes scratch projects with npm. Hosts that share a description share its project. A description has:
 *
 * - `name`, and `packages` with their versions;
 * - `ulpwise`: `'tarball'`, `'git'`, or nothing for a project of tools;
 * - `absent`: a pattern that no installed package's name may match;
 * - `node`: the description of a project that holds the Node to use;
 * - `scripts`: whether install scripts run.
 */
export class Installer {
  #packed;
  #projects = new Map();

  constructor(packed) {
    this.#packed = packed;
  }

  install(description) {
    if (!this.#projects.has(description)) this.#projects.set(description, this.#create(description));
    return this.#projects.get(description);
  }

  #create({ name, packages, ulpwise, absent, node, scripts = false }) {
    const path = join(this.#packed.root, name);
    const binaries = [join(path, 'node_modules', '.bin'), ...(node === undefined ? [] : this.install(node).binaries)];
    const project = new Folder(path, binaries);
    const devDependencies = { ...packages };
    if (ulpwise !== undefined)
      devDependencies.ulpwise = ulpwise === 'git' ? this.#gitUrl() : `file:${this.#packed.tarball}`;
    project.write({ 'package.json': { private: true, devDependencies } });
    // npm alone gets the whole environment, which may say where the registry is.
    const flags = ['--include=dev', '--prefer-offline', '--no-audit', '--no-fund', `--ignore-scripts=${!scripts}`];
    project.check(['npm', 'install', ...flags], process.env);
    const paths = Object.keys(JSON.parse(project.read('package-lock.json')).packages);
    const strays = paths.map((each) => each.split('node_modules/').at(-1)).filter((each) => absent?.test(each));
    if (strays.length > 0) throw new Error(`The project pulled in ${strays.join(', ')}.`);
    return project;
  }

  /** A repository of the working tree as it is now, without what git ignores. So it has no `dist` until `prepare` runs. */
  #gitUrl() {
    const copy = new Folder(join(this.#packed.root, 'repository'));
    const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', ':!node_modules'];
    for (const name of execFileSync('git', listing, { cwd: REPOSITORY, encoding: 'utf8' }).split('\0')) {
      if (name !== '' && existsSync(join(REPOSITORY, name))) cpSync(join(REPOSITORY, name), join(copy.path, name));
    }
    const git = ['git', '-c', 'user.name=matrix', '-c', 'user.email=matrix@example.com', '-c', 'commit.gpgsign=false'];
    for (const step of [['init'], ['add', '.'], ['commit', '--no-verify', '-m', 'Copy']]) copy.check([...git, ...step]);
    return `git+${pathToFileURL(copy.path).href}`;
  }
}
