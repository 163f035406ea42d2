/** Tells of each change that this thread is about to make to a file through `node:fs`. */
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import paths from 'node:path';
import { fileURLToPath } from 'node:url';

// Taken before a test can mock them.
const { readdirSync, statSync } = fs;
// oxlint-disable-next-line typescript/unbound-method -- they use no `this`
const { join, resolve } = paths;
const { O_RDWR, O_WRONLY } = fs.constants;

/** The paths are absolute. */
export interface FileListener {
  beforeWrite(path: string): void;
  /** It is opened for writing, which may come at any later time. */
  beforeOpen(path: string): void;
  /** It may be a folder. */
  beforeRemoval(path: string): void;
  beforeRename(source: string, path: string): void;
}

/** A file's descriptor gives `undefined`: its `open` has been seen. */
function pathIn(argument: unknown): string | undefined {
  if (typeof argument === 'string' || Buffer.isBuffer(argument)) return resolve(String(argument));
  const href = (argument as Partial<URL> | undefined)?.href;
  return href?.startsWith('file:') ? fileURLToPath(href) : undefined;
}

function opensToWrite(flags: unknown): boolean {
  if (typeof flags === 'number') return (flags & (O_WRONLY | O_RDWR)) !== 0;
  return typeof flags === 'string' && /[wa+]/.test(flags);
}

/** What each function of `fs` is about to do, by its first path and its second argument. */
const CHANGES: Record<string, (listener: FileListener, path: string, second: unknown) => unknown> = {
  open: (listener, path, flags) => opensToWrite(flags) && listener.beforeOpen(path),
  writeFile: (listener, path) => listener.beforeWrite(path),
  appendFile: (listener, path) => listener.beforeWrite(path),
  copyFile: (listener, _, target) => listener.beforeWrite(pathIn(target)!),
  cp(listener, source, target) {
    const names = statSync(source).isDirectory() ? readdirSync(source, { recursive: true, encoding: 'utf8' }) : [''];
    for (const name of names) listener.beforeWrite(join(pathIn(target)!, name));
  },
  rename: (listener, source, target) => listener.beforeRename(source, pathIn(target)!),
  unlink: (listener, path) => listener.beforeRemoval(path),
  rm: (listener, path) => listener.beforeRemoval(path),
};

export function onFileChanges(listener: FileListener): void {
  for (const [name, tell] of Object.entries(CHANGES)) {
    const handler: ProxyHandler<Function> = {
      apply(change, self, args: unknown[]): unknown {
        try {
          const path = pathIn(args[0]);
          if (path !== undefined) tell(listener, path, args[1]);
        } catch {
          // A path that cannot be looked at gets its error from the call itself, in the way that the caller expects.
        }
        return Reflect.apply(change, self, args);
      },
    };
    const wrap = (owner: object, key: string): unknown =>
      Reflect.set(owner, key, new Proxy(Reflect.get(owner, key), handler));
    wrap(fs, name);
    wrap(fs, `${name}Sync`);
    wrap(fs.promises, name);
  }
  syncBuiltinESMExports();
}
