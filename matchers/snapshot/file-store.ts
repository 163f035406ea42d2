import type { Session } from '../../src/compare/engine/walk.ts';
import type { NumericFile } from '../../src/files/numeric-file.ts';
import { nodeRequire } from '../../src/runtime/node-module.ts';
import { clip, printable } from '../../src/runtime/quote.ts';
import type { Draft, Store } from './match-stored.ts';
import type { RunningTest, SnapshotState } from '../runners/snapshot/running-test.ts';

let fileCode: { NumericFile: typeof NumericFile } | undefined;

/**
 * Loads the file code on first use. A matcher cannot wait for `import()`, so this is always its CommonJS build. It may
 * be loaded outside the test's sandbox, and knows the user's adapters only through the resolver that it is handed.
 */
function openFile(path: unknown, testPath: string): NumericFile {
  const load = nodeRequire();
  if (load === undefined) {
    throw new Error(
      'ulpwise: toMatchNumericFileSnapshot needs the file system. In a browser, use toMatchNumericSnapshot.',
    );
  }
  fileCode ??= load('./numeric-file.cjs') as { NumericFile: typeof NumericFile };
  return new fileCode.NumericFile(path, testPath);
}

/** The first assertion of a test file that matched or wrote a path. */
interface Claim {
  readonly test: string;
  readonly attempt: unknown;
  readonly created: boolean;
}

const claimsByState = new WeakMap<SnapshotState, Map<string, Claim>>();

/** A snapshot in a file of its own. It counts among the runner's snapshots, and takes none of their keys. */
export class FileStore implements Store {
  readonly title: string;
  readonly exists: boolean;
  readonly mayWrite: boolean;
  private readonly file: NumericFile;
  private readonly bytes: ReturnType<NumericFile['read']> | undefined;
  private readonly claims: Map<string, Claim>;
  private readonly isClaimed: boolean;

  constructor(
    private readonly test: RunningTest,
    path: unknown,
  ) {
    this.file = openFile(path, test.testPath);
    this.title = `file snapshot ${printable(clip(this.file.path, 160))}`;
    try {
      this.bytes = this.file.read();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    }
    this.claims = claimsByState.get(test.state) ?? new Map();
    claimsByState.set(test.state, this.claims);
    const claim = this.claims.get(this.file.path);
    const isRetry = claim?.test === test.name && claim.attempt !== test.attempt();
    // A retry starts afresh, without the file that its last try made.
    this.exists = this.bytes !== undefined && !(isRetry && claim.created);
    this.isClaimed = claim !== undefined && !isRetry;
    const mode = test.failing ? 'none' : test.state._updateSnapshot;
    // Two assertions on one file must agree, under -u too.
    this.mayWrite = this.exists ? mode === 'all' && !this.isClaimed : mode !== 'none';
  }

  load(received: unknown, { resolver }: Session): unknown {
    return this.file.asSnapshotOf(received, this.file.decode(this.bytes!), resolver);
  }

  draft(received: unknown, { resolver }: Session): Draft {
    const bytes = this.file.encode(received, resolver);
    const commit = (): boolean => {
      this.file.write(bytes);
      this.claim();
      this.test.count(this.exists ? 'updated' : 'added');
      return true;
    };
    return { value: this.file.asSnapshotOf(received, this.file.decode(bytes), resolver), commit };
  }

  keep(): void {
    this.claim();
    this.test.count('matched');
  }

  fail(): void {
    this.test.count('unmatched');
  }

  private claim(): void {
    if (this.isClaimed) return;
    this.claims.set(this.file.path, { test: this.test.name, attempt: this.test.attempt(), created: !this.exists });
  }
}
