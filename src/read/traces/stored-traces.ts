/** Reads and writes trace files on disk. */
import { join, relative } from 'node:path';
import { AuditError } from '../../model/audit-error';
import { compareText, groupBy, unique, uniqueBy } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';
import { LIMITS, mebibytes } from '../../model/limits';
import { gap, type Gap, type Recording } from '../../model/trace';
import { perlName } from '../../model/version';
import { listOf } from '../../model/wording';
import { entriesOf, isFolder, readIfThere, statOf, writeAtomically } from '../../system/files';
import { digestSources, formatTraceFile, mismatch, parseTraceFile, type TraceFile } from './trace-file';

function readTrace(path: string, head: string | null, tree: FileTree): TraceFile | string {
  const text = readIfThere(path, LIMITS.traceFileBytes);
  if (text === null) return `cannot be read, or is larger than ${mebibytes(LIMITS.traceFileBytes)}`;
  const trace = parseTraceFile(text);
  return typeof trace === 'string' ? trace : (mismatch(trace, head, tree) ?? trace);
}

/** The file that a new recording will be added to. Asked for before the tests run, so that a refusal comes early. */
export function openTrace(path: string, head: string | null, tree: FileTree): TraceFile {
  if (isFolder(path)) throw new AuditError(`${path} is a folder.`, 'Give --out the name of a file.');
  const trace = statOf(path)?.size
    ? readTrace(path, head, tree)
    : { commit: head, sources: {}, recordings: [] };
  if (typeof trace !== 'string') return trace;
  throw new AuditError(
    `${path} ${trace}, so this run cannot be added to it.`,
    'Remove the file, or name another.',
  );
}

export function addToTrace(path: string, trace: TraceFile, recording: Recording, tree: FileTree): void {
  const sources = { ...trace.sources, ...digestSources(recording, tree) };
  writeAtomically(path, formatTraceFile({ ...trace, sources, recordings: [...trace.recordings, recording] }));
}

function filesUnder(path: string): string[] {
  if (!isFolder(path)) return [path];
  return entriesOf(path).flatMap((entry) =>
    entry.name.startsWith('.') || (entry.isSymbolicLink() && isFolder(join(path, entry.name)))
      ? []
      : filesUnder(join(path, entry.name)),
  );
}

/** The result does not depend on the order, or on a file being given twice. */
export function mergeTraces(
  paths: readonly string[],
  head: string | null,
  tree: FileTree,
): { recordings: Recording[]; gaps: Gap[] } {
  const absent = paths.find((path) => !statOf(path));
  if (absent)
    throw new AuditError(
      `--traces: ${absent} does not exist.`,
      'Name a file that `prereq-audit trace --out` wrote, or a folder of them.',
    );
  const files = unique(paths.flatMap(filesUnder)).sort(compareText);
  const gaps = files.length === 0 ? [gap(`There is no trace file in ${listOf(paths)}.`)] : [];
  const found = files.flatMap((path) => {
    const trace = readTrace(path, head, tree);
    if (typeof trace !== 'string')
      return trace.recordings.map((recording) => ({ recording, text: JSON.stringify(recording) }));
    gaps.push(gap(`${relative('.', path)} ${trace}, and was left out.`));
    return [];
  });
  const recordings = uniqueBy(
    found.sort((a, b) => compareText(a.text, b.text)),
    ({ text }) => text,
  ).map(({ recording }) => recording);
  return { recordings, gaps: [...gaps, ...missingShards(recordings)] };
}

function missingShards(recordings: readonly Recording[]): Gap[] {
  const sharded = recordings.filter(({ shard }) => shard !== null);
  return [
    ...groupBy(sharded, ({ os, perl, shard }) => `${shard?.total} (${os}, perl ${perlName(perl)})`),
  ].flatMap(([label, group]) => {
    const present = new Set(group.map(({ shard }) => shard?.index));
    const missing = Array.from({ length: group[0]?.shard?.total ?? 0 }, (_, index) => index + 1).filter(
      (index) => !present.has(index),
    );
    return missing.length === 0
      ? []
      : [
          gap(
            `There is no trace of shard ${listOf(
              missing.map((index) => `${index}/${label.split(' ')[0]}`),
              20,
            )} ${label.slice(label.indexOf('('))}.`,
          ),
        ];
  });
}
