/** The portable file that holds recordings. docs/formats.md describes it. */
import { createHash } from 'node:crypto';
import * as v from 'valibot';
import { compareText, unique } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';
import { isModuleName } from '../../model/module-name';
import { canRead, count, ROOM_TRIAL } from '../../model/stored';
import type { Recording } from '../../model/trace';

const KIND = 'prereq-audit-trace';
const FORMAT = '1.1.0';

const moduleName = v.pipe(v.string(), v.check(isModuleName));
const place = v.object({ file: v.string(), line: count });
const RECORDING = v.object({
  perl: v.string(),
  os: v.string(),
  shard: v.nullable(v.object({ index: count, total: v.pipe(count, v.maxValue(9999)) })),
  runs: v.array(
    v.object({
      name: v.string(),
      kind: v.picklist(['test', 'command', 'configure', 'build']),
      outcome: v.picklist(['passed', 'skipped', 'failed', 'timed-out']),
    }),
  ),
  loads: v.array(
    v.object({
      module: v.nullable(moduleName),
      origin: v.picklist(['own', 'installed', 'elsewhere', 'faked']),
      ownFile: v.nullable(v.string()),
      asker: v.picklist(['own', 'loader', 'framework', 'dependency']),
      by: v.nullable(moduleName),
      through: v.array(moduleName),
      byLine: v.nullable(count),
      stack: v.array(place),
      computed: v.boolean(),
      caught: v.boolean(),
      result: v.picklist(['loaded', 'failed', 'fatal']),
      runs: v.array(count),
    }),
  ),
  versionChecks: v.array(v.object({ module: moduleName, version: v.string(), place })),
  modules: v.record(v.string(), v.object({ version: v.nullable(v.string()), isOwn: v.boolean() })),
  proofs: v.array(
    v.object({
      module: moduleName,
      needed: v.nullable(v.picklist(['runtime', 'test'])),
      witness: v.string(),
      method: v.picklist(['hidden', 'supplied']),
      cause: v.optional(v.object({ place, by: v.nullable(moduleName) })),
    }),
  ),
  room: ROOM_TRIAL,
  gaps: v.array(v.object({ message: v.string(), places: v.array(place) })),
});
const TRACE_FILE = v.object({
  kind: v.literal(KIND),
  format: v.string(),
  commit: v.nullable(v.string()),
  sources: v.record(v.string(), v.string()),
  recordings: v.array(RECORDING),
});

export interface TraceFile {
  commit: string | null;
  /** A digest of each of the distribution's files that the recordings point into. */
  sources: Record<string, string>;
  recordings: Recording[];
}

/** The schema lists what may leave the machine: parsing drops paths and quoted output. */
export function formatTraceFile(file: TraceFile): string {
  return `${JSON.stringify(v.parse(TRACE_FILE, { kind: KIND, format: FORMAT, ...file }))}\n`;
}

/** The file's contents, or what is wrong with it. */
export function parseTraceFile(text: string): TraceFile | string {
  const isCutShort = text.trim() === '' || `{"kind":"${KIND}`.startsWith(text);
  // Other JSON of this size could take more memory than there is.
  if (!isCutShort && !text.includes(KIND)) return 'is not a trace file';
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return 'is cut short or damaged';
  }
  const head = v.safeParse(v.pick(TRACE_FILE, ['kind', 'format']), data);
  if (!head.success) return 'is not a trace file';
  const { format } = head.output;
  if (!canRead(format, FORMAT)) return `has format ${format.slice(0, 20)}, which needs a newer prereq-audit`;
  const result = v.safeParse(TRACE_FILE, data, { abortEarly: true });
  return result.success ? result.output : `is damaged at ${v.getDotPath(result.issues[0])}`;
}

/** Line ends do not count: a checkout on Windows changes them. */
function digestOf(text: string | null): string {
  return createHash('sha256')
    .update((text ?? '').replaceAll('\r\n', '\n'))
    .digest('hex')
    .slice(0, 16);
}

export function digestSources({ loads, runs }: Recording, tree: FileTree): Record<string, string> {
  const files = unique([
    ...runs.map(({ name }) => name),
    ...loads.flatMap(({ ownFile, stack }) => [ownFile ?? '', ...stack.map(({ file }) => file)]),
  ]);
  return Object.fromEntries(
    files
      .filter((file) => tree.has(file))
      .sort(compareText)
      .map((file) => [file, digestOf(tree.read(file))]),
  );
}

/** Why the file does not describe this checkout; null if it does. */
export function mismatch({ commit, sources }: TraceFile, head: string | null, tree: FileTree): string | null {
  if (commit && head && commit !== head) return `is a trace of another commit (${commit.slice(0, 12)})`;
  // A file that is absent here may be one that the recording job generated.
  const files = Object.keys(sources);
  const changed = files.find((file) => tree.has(file) && digestOf(tree.read(file)) !== sources[file]);
  if (changed) return `is a trace of another commit: ${changed} has changed since`;
  return files.length > 0 && !files.some((file) => tree.has(file))
    ? 'is a trace of another distribution'
    : null;
}
