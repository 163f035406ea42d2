/** The module that the `ulpwise` command preloads into every Node process and thread of the tests. */
import { createRequire } from 'node:module';
import type * as Recorder from './command/audit/record/recorder.ts';
import { reachDescendants } from './command/descendants.ts';
import { hasFullPermissions } from './command/permissions.ts';
import { attachJitter } from './command/jitter/preloaded/attach.ts';
import { JITTER_VARIABLE, type Settings } from './command/jitter/settings.ts';
import { AUDIT_VARIABLE } from './runtime/audit-variable.ts';

function attach(): void {
  reachDescendants([AUDIT_VARIABLE, JITTER_VARIABLE]);

  const jitterSettings = process.env[JITTER_VARIABLE];
  if (jitterSettings) attachJitter(JSON.parse(jitterSettings) as Settings);

  const auditFolder = process.env[AUDIT_VARIABLE];
  // The recorder is a bundle of its own, so that a setup line finds the same one.
  if (auditFolder) (createRequire(import.meta.url)('./audit-recorder.cjs') as typeof Recorder).attach(auditFolder);
}

if (hasFullPermissions()) attach();
