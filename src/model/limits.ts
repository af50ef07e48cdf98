const MIB = 1024 * 1024;

/** Bounds on what a repository can make the audit hold or wait for. docs/limits.md lists them. */
export const LIMITS = {
  sourceBytes: 8 * MIB,
  templateBytes: 1 * MIB,
  tokens: 1_000_000,
  spellings: 2_000_000,
  nesting: 1000,
  keptOutputBytes: 16 * 1024,
  testOutputBytes: 256 * MIB,
  processTraceBytes: 32 * MIB,
  tracedModules: 10_000,
  traceFileBytes: 64 * MIB,
  reportFileBytes: 32 * MIB,
  shownOutputBytes: 8 * MIB,
  unpackedBytes: 2048 * MIB,
  configureSeconds: 120,
  buildSeconds: 1800,
  askSeconds: 30,
  trialSeconds: 120,
  floorSeconds: 1800,
  releaseSeconds: 300,
  historyBytes: 4 * MIB,
  installSeconds: 7200,
  indexBytes: 256 * MIB,
  archiveBytes: 128 * MIB,
} as const;

export function mebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}
