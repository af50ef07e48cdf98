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
