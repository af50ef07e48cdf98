/** Text from bytes as people save them, and the same bytes back. */
import { isAscii, isUtf8 } from 'node:buffer';
import { groupBy } from '../model/collections';

type Charset = 'utf8' | 'latin1' | 'utf16le' | 'utf16be';
type Encoding = Charset | `${Charset}-bom`;

export interface Decoded {
  text: string;
  encoding: Encoding;
}

const MARK = '\ufeff';

export function decode(bytes: Buffer): Decoded {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe) return { text: bytes.toString('utf16le', 2), encoding: 'utf16le-bom' };
  if (a === 0xfe && b === 0xff)
    return { text: swapped(bytes).toString('utf16le', 2), encoding: 'utf16be-bom' };
  if (a && b === 0 && c && d === 0) return { text: bytes.toString('utf16le'), encoding: 'utf16le' };
  if (a === 0 && b && c === 0 && d) return { text: swapped(bytes).toString('utf16le'), encoding: 'utf16be' };
  if (isAscii(bytes)) return { text: bytes.toString('latin1'), encoding: 'utf8' };
  const isMarked = a === 0xef && b === 0xbb && c === 0xbf;
  // Latin-1 gives every byte a character, so nothing is lost.
  const charset = isUtf8(bytes) ? 'utf8' : 'latin1';
  return { text: bytes.toString(charset, isMarked ? 3 : 0), encoding: isMarked ? `${charset}-bom` : charset };
}

export function encode({ text, encoding }: Decoded): Buffer {
  if (encoding === 'latin1-bom') return Buffer.concat([Buffer.from(MARK), Buffer.from(text, 'latin1')]);
  const marked = encoding.endsWith('-bom') ? MARK + text : text;
  if (encoding.startsWith('utf16be')) return swapped(Buffer.from(marked, 'utf16le'));
  if (encoding.startsWith('utf16le')) return Buffer.from(marked, 'utf16le');
  return Buffer.from(marked, encoding === 'latin1' ? 'latin1' : 'utf8');
}

function swapped(bytes: Buffer): Buffer {
  return Buffer.from(bytes.subarray(0, bytes.length & ~1)).swap16();
}

/** The one that most lines have. */
export function lineEndingOf(text: string): string {
  const endings = groupBy(text.match(/\r?\n|\r/g) ?? [], (ending) => ending);
  return ['\n', '\r\n', '\r'].reduce((most, each) =>
    (endings.get(each)?.length ?? 0) > (endings.get(most)?.length ?? 0) ? each : most,
  );
}
