import { firstAtOrAfter } from '../../model/collections';

/** Turns offsets into lines. It reads only as far as it is asked, which is seldom the whole file. */
export class Lines {
  /** The offsets at which the lines end, as far as they are known. */
  private readonly ends: number[] = [];
  private known = -1;

  constructor(
    private readonly source: string,
    private readonly first: number,
  ) {}

  at(offset: number): number {
    const { source, ends } = this;
    while (this.known < offset) {
      const newline = source.indexOf('\n', this.known + 1);
      ends.push((this.known = newline < 0 ? Math.max(source.length, offset) : newline));
    }
    return this.first + firstAtOrAfter(ends, offset);
  }
}
