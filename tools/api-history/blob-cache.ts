import { unique } from '../../src/model/collections';
import type { Repository, TreeFile } from './repository';

/** Parses each blob once. Most files are the same from one release to the next. */
export class BlobCache<T> {
  private readonly parsed = new Map<string, T>();

  constructor(
    private readonly repository: Repository,
    private readonly parse: (text: string, path: string) => T,
  ) {}

  /** Fetches all that is new with one git process. */
  load(files: readonly TreeFile[]): void {
    const texts = this.repository.read(
      unique(files.map(({ blob }) => blob)).filter((blob) => !this.parsed.has(blob)),
    );
    for (const { blob, path } of files) {
      if (!this.parsed.has(blob)) this.parsed.set(blob, this.parse(texts.get(blob) ?? '', path));
    }
  }

  get(file: TreeFile): T {
    if (!this.parsed.has(file.blob)) this.load([file]);
    return this.parsed.get(file.blob) as T;
  }
}
