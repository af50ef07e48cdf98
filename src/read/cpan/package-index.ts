/** Looks names up in `02packages.details.txt` as it lies in memory. To parse its 260,000 rows would take longer than an audit. */
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { distance } from 'fastest-levenshtein';
import { compareText, memoize } from '../../model/collections';
import type { CpanIndex, Indexed } from '../../model/cpan-index';
import { LIMITS } from '../../model/limits';
import { isModuleName } from '../../model/module-name';
import { isVersion } from '../../model/version';
import { isReleasePath, parseArchiveName } from './release';

const NEWLINE = 10;
const BLANK = 32;
const ORDER_SAMPLES = 2000;

export interface PackageIndex extends CpanIndex {
  /** Its `Last-Updated` line. */
  date: string | null;
}

/** Throws where the file is damaged or cut off. */
export async function parseIndex(packed: Buffer): Promise<PackageIndex> {
  // A gzip file ends with its unpacked size. With room for all of it, nothing is copied.
  const size = packed.length > 4 ? packed.readUInt32LE(packed.length - 4) : 0;
  const chunkSize = Math.min(Math.max(size + 1, 1024), packed.length * 20 + 1024);
  const text = await promisify(gunzip)(packed, { maxOutputLength: LIMITS.indexBytes, chunkSize });
  const header = /^(?:[\w-]+:.*\r?\n)+[ \t]*\r?\n/.exec(text.toString('latin1', 0, 8192))?.[0];
  if (!header) throw new Error('it does not start with the header of an index');
  const field = (name: string) => new RegExp(`^${name}:\\s*(.*\\S)`, 'm').exec(header)?.[1] ?? null;

  const rows = rowStarts(text, header.length);
  const promised = Number(field('Line-Count'));
  if (rows.length < promised) throw new Error(`it ends after ${rows.length} of its ${promised} lines`);
  if (rows.length === 0) throw new Error('it lists no module');
  const nameAt = (start = 0) => text.toString('latin1', start, nameEnd(text, start));
  const keyAt = (start?: number) => nameAt(start).toLowerCase();
  if (!seemsSorted(rows, keyAt)) rows.sort((a, b) => compareText(keyAt(a), keyAt(b)));

  const find = (module: string): Indexed | null => {
    const key = module.toLowerCase();
    let [low, high] = [0, rows.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (keyAt(rows[middle]) < key) low = middle + 1;
      else high = middle;
    }
    // Some names differ in letter case alone.
    for (; low < rows.length && keyAt(rows[low]) === key; low++)
      if (nameAt(rows[low]) === module) return parseRow(text, rows[low] ?? 0);
    return null;
  };

  const nearest = (module: string): string | null => {
    const key = module.toLowerCase();
    let best = { name: '', edits: module.length < 8 ? 2 : 3 };
    for (const start of rows) {
      if (Math.abs(nameEnd(text, start) - start - key.length) >= best.edits) continue;
      const edits = distance(key, keyAt(start));
      if (edits < best.edits) best = { name: nameAt(start), edits };
    }
    return isModuleName(best.name) ? best.name : null;
  };
  return { date: field('Last-Updated'), find: memoize(find), nearest: memoize(nearest) };
}

function rowStarts(text: Buffer, from: number): number[] {
  const starts = [];
  for (let at = from; at < text.length; at = text.indexOf(NEWLINE, at) + 1 || text.length)
    if ((text[at] ?? 0) > BLANK) starts.push(at);
  return starts;
}

function nameEnd(text: Buffer, start: number): number {
  let end = start;
  while ((text[end] ?? 0) > BLANK) end++;
  return end;
}

/** PAUSE sorts by the name in lower case. A private mirror's tool may not. */
function seemsSorted(rows: readonly number[], keyAt: (start?: number) => string): boolean {
  const step = Math.ceil(rows.length / ORDER_SAMPLES);
  for (let at = rows.length - 1; at >= step; at -= step)
    if (keyAt(rows[at - step]) > keyAt(rows[at])) return false;
  return true;
}

function parseRow(text: Buffer, start: number): Indexed | null {
  const [, version = '', path = ''] = text.toString('latin1', start, start + 1024).split(/\s+/, 3);
  if (!isReleasePath(path)) return null;
  const distribution = parseArchiveName(path)?.name ?? path.replace(/^.*\/|\.(?:tar|tgz|zip).*$/g, '');
  return { version: isVersion(version) ? version : null, path, distribution };
}
