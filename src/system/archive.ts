/** The archives that CPAN has: tar with gzip or bzip2, and zip. Their first bytes tell them apart. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { LIMITS, mebibytes } from '../model/limits';
import { pathWithin } from './files';

const startsWith = (archive: Buffer, mark: string) => archive.toString('latin1', 0, mark.length) === mark;
const withoutDot = (path: string) => path.replace(/^(?:\.\/+)+/, '');
const tooLarge = () => new Error(`it holds more than ${mebibytes(LIMITS.unpackedBytes)}`);

/** Unpacks it, less the one folder at its top. An entry or a link that would leave the target is skipped, and given back. */
export async function unpack(archive: Buffer, target: string): Promise<string[]> {
  if (startsWith(archive, 'PK')) return unpackZip(archive, target);
  const { extract } = await import('tar');
  const refused: string[] = [];
  let bytes = 0;
  let damage: string | undefined;
  const unpacker = extract({
    cwd: target,
    strip: 1,
    preserveOwner: false,
    filter(_, entry) {
      if ('linkpath' in entry && entry.type === 'Link') entry.linkpath &&= withoutDot(entry.linkpath);
      if ('path' in entry) entry.path = withoutDot(entry.path);
      return (bytes += entry.size) <= LIMITS.unpackedBytes;
    },
    onwarn(code, message) {
      if (code === 'TAR_ENTRY_ERROR' || code === 'TAR_ENTRY_INFO') refused.push(message);
      else if (code !== 'TAR_ENTRY_UNSUPPORTED') damage ??= message;
    },
  });
  await pipeline(await asTar(archive), unpacker);
  if (bytes > LIMITS.unpackedBytes) throw tooLarge();
  if (damage) throw new Error(damage);
  return refused;
}

/** The text of the entries whose paths are wanted. */
export async function readEntries(
  archive: Buffer,
  isWanted: (path: string) => boolean,
): Promise<Map<string, string>> {
  const accepts = (path: string, size: number) => size <= LIMITS.sourceBytes && isWanted(withoutDot(path));
  const texts = new Map<string, string>();
  const add = (path: string, chunk: Buffer) =>
    texts.set(path, (texts.get(path) ?? '') + chunk.toString('latin1'));
  if (startsWith(archive, 'PK')) {
    for (const [path, content] of await zipEntries(archive, accepts)) add(path, content);
    return texts;
  }
  const { Parser } = await import('tar');
  const parser = new Parser({
    strict: true,
    filter: (path, { size }) => accepts(path, size),
    onReadEntry: (entry) => entry.on('data', (chunk) => add(withoutDot(entry.path), chunk)),
  });
  await pipeline(await asTar(archive), parser);
  return texts;
}

/** The tar library undoes gzip itself. */
async function asTar(archive: Buffer): Promise<Readable> {
  if (!startsWith(archive, 'BZh')) return Readable.from([archive]);
  const { default: bzip } = await import('seek-bzip');
  let output = Buffer.alloc(1 << 16);
  let length = 0;
  const writeByte = (byte: number) => {
    if (length >= LIMITS.unpackedBytes) throw tooLarge();
    if (length === output.length) output = Buffer.concat([output], length * 2);
    output[length++] = byte;
  };
  bzip.decode(archive, { writeByte }, true);
  return Readable.from([output.subarray(0, length)]);
}

async function zipEntries(archive: Buffer, accepts: (path: string, size: number) => boolean) {
  const { unzipSync } = await import('fflate');
  const files = unzipSync(archive, {
    filter: ({ name, originalSize }) => !name.endsWith('/') && accepts(name, originalSize),
  });
  return Object.entries(files).map(
    ([path, bytes]) => [withoutDot(path.replaceAll('\\', '/')), Buffer.from(bytes)] as const,
  );
}

async function unpackZip(archive: Buffer, target: string): Promise<string[]> {
  let bytes = 0;
  const entries = await zipEntries(archive, (_, size) => (bytes += size) <= LIMITS.unpackedBytes);
  if (bytes > LIMITS.unpackedBytes) throw tooLarge();
  return entries.flatMap(([name, content]) => {
    const path = join(target, name.slice(name.indexOf('/') + 1));
    if (!pathWithin(target, path)) return [name];
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return [];
  });
}
