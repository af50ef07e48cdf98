import { compareText } from './collections';

/** A line of a file. The path is relative to the distribution, with forward slashes. */
export interface Place {
  file: string;
  line: number;
}

export function placeText({ file, line }: Place): string {
  return `${file}:${line}`;
}

export function comparePlaces(a: Place, b: Place): number {
  return compareText(a.file, b.file) || a.line - b.line;
}
