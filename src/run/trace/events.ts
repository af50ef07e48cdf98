/** Reads the files that the tracer writes. Their format is described in `perl/PrereqAuditTracer.pm`. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { entriesOf } from '../../system/files';

export interface Frame {
  file: string;
  line: number;
  /** The call that was made here is an `eval`. For an altered module, only that of a file counts. */
  isEval: boolean;
}

export interface Ask {
  target: string;
  flags: string;
  frames: Frame[];
}

export interface ProcessLog {
  pid: number;
  parent: number;
  cwd: string;
  program: string;
  asks: Ask[];
  /** The asks for a hidden or supplied module. */
  altered: Ask[];
  /** Target to path, for all that was loaded. */
  paths: Map<string, string>;
  versions: Map<string, string>;
  versionChecks: { module: string; version: string; file: string; line: number }[];
  preloaded: string[];
  isCutShort: boolean;
  hasEnded: boolean;
}

export function readEvents(folder: string): ProcessLog[] {
  return (
    entriesOf(folder)
      .filter((entry) => entry.isFile())
      .map(({ name }) => parseEvents(Number(name), readFileSync(join(folder, name), 'utf8')))
      // Perl starts the tracer even where it goes on to hand the file to another interpreter.
      .filter(({ asks, altered, hasEnded }) => hasEnded || asks.length + altered.length > 0)
      .sort((a, b) => a.pid - b.pid)
  );
}

export function parseEvents(pid: number, text: string): ProcessLog {
  const log: ProcessLog = {
    pid,
    parent: 0,
    cwd: '',
    program: '',
    asks: [],
    altered: [],
    paths: new Map(),
    versions: new Map(),
    versionChecks: [],
    preloaded: [],
    isCutShort: false,
    hasEnded: false,
  };
  // What follows the last line end was cut off by a kill.
  for (const line of text.split('\n').slice(0, -1)) {
    const fields = line.split('\t');
    const [kind, first = '', second = '', third = '', fourth = ''] = fields;
    if (first === 'PrereqAuditTracer.pm') continue;
    if (kind === 'A' || kind === 'H')
      (kind === 'A' ? log.asks : log.altered).push({
        target: first,
        flags: second,
        frames: framesOf(fields),
      });
    else if (kind === 'D' || kind === 'I') {
      log.paths.set(first, second);
      if (third) log.versions.set(first, third);
    } else if (kind === 'V')
      log.versionChecks.push({ module: first, version: second, file: third, line: lineOf(fourth) });
    else if (kind === 'M') log.preloaded.push(first);
    else if (kind === 'E') log.hasEnded = true;
    else if (kind === 'X') log.isCutShort = true;
    // After `exec` the same process starts again; the first program is the one that was asked for.
    else if (kind === 'P' && !log.program)
      Object.assign(log, { parent: Number(first), cwd: second, program: third });
  }
  return log;
}

function lineOf(field: string | undefined): number {
  return Math.max(1, Math.trunc(Number(field)) || 1);
}

function framesOf(fields: string[]): Frame[] {
  const frames: Frame[] = [];
  for (let at = 3; at + 2 < fields.length; at += 3) {
    frames.push({ file: fields[at] ?? '', line: lineOf(fields[at + 1]), isEval: fields[at + 2] === '1' });
  }
  return frames;
}
