/** Gives each distinct text of a token a number, so that a name met again needs no new string. */
import { Code } from './codes';

/** An ASCII character's number is its code. 0 stands for a text that has not been looked up. */
const texts = Array.from({ length: 128 }, (_, code) => (code ? String.fromCharCode(code) : ''));
const numbers = new Map(texts.map((text, spelling) => [text, spelling]));

export const SPELT: readonly string[] = texts;

export function spellingOf(text: string): number {
  let spelling = numbers.get(text);
  if (spelling === undefined) numbers.set(text, (spelling = texts.push(text) - 1));
  return spelling;
}

const SLOTS = 1 << 14;
const SLOT_BYTES = 16;
/** The last spelling seen with each hash, and its length and codes. A clash costs only a look in the map. */
const recent = new Int32Array(SLOTS);
const recentCodes = new Uint8Array(SLOTS * SLOT_BYTES);

/** The same for a part of the source, whose `codes` are at hand. */
export function spellingIn(source: string, codes: Uint8Array, start: number, end: number): number {
  const length = end - start;
  if (length >= SLOT_BYTES) return spellingOf(source.slice(start, end));
  let slot = 0;
  for (let at = start; at < end; at++) slot = (slot * 61 + (codes[at] as number)) & (SLOTS - 1);
  const offset = slot * SLOT_BYTES + 1 - start;
  let at = start;
  if (recentCodes[slot * SLOT_BYTES] === length)
    while (at < end && recentCodes[offset + at] === codes[at]) at++;
  if (at === end) return recent[slot] as number;

  recentCodes[slot * SLOT_BYTES] = length;
  // Beyond ASCII, one code stands for many characters. A zero keeps the slot from matching.
  for (at = start; at < end; at++)
    recentCodes[offset + at] = (codes[at] as number) > Code.lastAscii ? 0 : (codes[at] as number);
  return (recent[slot] = spellingOf(source.slice(start, end)));
}

/** Asks a pure question once for each spelling, however many files have it. */
export class SpellingTest {
  /** 0 until asked, then 1 for no and 2 for yes. */
  private answers = new Uint8Array(1 << 16);

  constructor(private readonly test: (text: string) => boolean) {}

  passes(spelling: number): boolean {
    if (spelling >= this.answers.length) this.answers = new Uint8Array(2 * texts.length);
    return (this.answers[spelling] ||= this.test(texts[spelling] as string) ? 2 : 1) === 2;
  }
}
