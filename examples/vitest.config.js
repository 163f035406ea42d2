// For every example but the two that show a setup of their own.
export default { test: { setupFiles: ['ulpwise/vitest'], exclude: ['*-setup/**'], testTimeout: 60_000 } };
