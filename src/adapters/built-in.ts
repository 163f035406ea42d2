import type { Adapter } from './adapter.ts';

/** The adapters that need no registering. Only instances of classes are shown to them. */
export const BUILT_IN_ADAPTERS: readonly Adapter[] = [];
