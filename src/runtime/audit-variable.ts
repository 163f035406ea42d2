/** The environment variable by which `ulpwise audit` tells the tests where to leave their records. */
export const AUDIT_VARIABLE = 'ULPWISE_AUDIT';
