import { SPELT } from './spellings';

/** For each spelling in a file, a chain through its tokens. */
export class Chains {
  /** In the order in which they first occur. */
  spellings: number[] = [];
  /** The index of the first token of each. */
  firsts: number[] = [];
  private lasts: number[] = [];
  /** Where each spelling stands in those lists. An entry counts only if the list agrees, so none need be cleared. */
  private places = new Int32Array(1 << 15);

  /** `next` leads from a token to the next that is spelt the same, or to -1. */
  constructor(readonly next: Int32Array) {}

  clear(): void {
    this.spellings = [];
    this.firsts = [];
    this.lasts = [];
  }

  add(index: number, spelling: number): void {
    const place = this.placeOf(spelling);
    this.next[index] = -1;
    if (place >= 0) {
      this.next[this.lasts[place] as number] = index;
      this.lasts[place] = index;
      return;
    }
    if (spelling >= this.places.length) this.grow();
    this.places[spelling] = this.spellings.push(spelling) - 1;
    this.firsts.push(index);
    this.lasts.push(index);
  }

  /** The index of its first token, or -1. */
  first(spelling: number): number {
    const place = this.placeOf(spelling);
    return place < 0 ? -1 : (this.firsts[place] as number);
  }

  private placeOf(spelling: number): number {
    const { places, spellings } = this;
    const place = spelling < places.length ? (places[spelling] as number) : spellings.length;
    return place < spellings.length && spellings[place] === spelling ? place : -1;
  }

  private grow(): void {
    const larger = new Int32Array(2 * SPELT.length);
    larger.set(this.places);
    this.places = larger;
  }
}
