import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { LIMITS, mebibytes } from '../model/limits';

/**
 * Unpacks a tar archive, less the one folder at its top. The library skips, with a warning, an entry or a link
 * that would leave the target. Those are given back.
 */
export async function unpack(archive: string, target: string): Promise<string[]> {
  const { extract } = await import('tar');
  const refused: string[] = [];
  let bytes = 0;
  let damage: string | undefined;
  const unpacker = extract({
    cwd: target,
    strip: 1,
    preserveOwner: false,
    filter: (_, { size }) => (bytes += size) <= LIMITS.unpackedBytes,
    onwarn(code, message) {
      if (code === 'TAR_ENTRY_ERROR' || code === 'TAR_ENTRY_INFO') refused.push(message);
      else if (code !== 'TAR_ENTRY_UNSUPPORTED') damage ??= message;
    },
  });
  await pipeline(createReadStream(archive), unpacker);
  if (bytes > LIMITS.unpackedBytes) throw new Error(`it holds more than ${mebibytes(LIMITS.unpackedBytes)}`);
  if (damage) throw new Error(damage);
  return refused;
}

/** The text of the entries whose paths are wanted. */
export async function readEntries(
  archive: string,
  isWanted: (path: string) => boolean,
): Promise<Map<string, string>> {
  const { list } = await import('tar');
  const texts = new Map<string, string>();
  await list({
    file: archive,
    strict: true,
    filter: (path, { size }) => size <= LIMITS.sourceBytes && isWanted(path),
    onReadEntry: (entry) =>
      entry.on('data', (chunk) =>
        texts.set(entry.path, (texts.get(entry.path) ?? '') + chunk.toString('latin1')),
      ),
  });
  return texts;
}
