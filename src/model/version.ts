/** Perl's version arithmetic, as version.pm does it. 1.10 is below 1.9, and 1.2.3 equals 1.002003. */

import { memoize } from './collections';

const DOTTED = /^(?:v\d+(?:(?:\.\d+)+(?:_\d+)?)?|\d*(?:\.\d+){2,}(?:_\d+)?)$/;
const DECIMAL = /^(?:\d+(?:\.(?:\d+(?:_\d+)?)?)?|\.\d+(?:_\d+)?)$/;

export function isVersion(text: string): boolean {
  return DECIMAL.test(text) || DOTTED.test(text);
}

/** The numbers that are compared. Text that is no version counts as zero. */
export const versionParts = memoize((text: string): readonly number[] => {
  const digits = text.replace('_', '');
  if (DOTTED.test(text)) return digits.replace('v', '').split('.').map(Number);
  if (!DECIMAL.test(text)) return [0];
  const [whole = '', fraction = ''] = digits.split('.');
  const groups = fraction.match(/\d{1,3}/g) ?? [];
  return [Number(whole), ...groups.map((group) => Number(group.padEnd(3, '0')))];
});

export function compareVersions(left: string, right: string): number {
  const a = versionParts(left);
  const b = versionParts(right);
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    const difference = (a[i] ?? 0) - (b[i] ?? 0);
    if (difference !== 0) return Math.sign(difference);
  }
  return 0;
}

export function isBelow(version: string, minimum: string): boolean {
  return compareVersions(version, minimum) < 0;
}

export function isZero(version: string): boolean {
  return versionParts(version).every((part) => part === 0);
}

/** The item with the highest version; the first of equals. */
export function highest<T>(items: readonly T[], versionOf: (item: T) => string): T | undefined {
  let best: T | undefined;
  for (const item of items) if (best === undefined || isBelow(versionOf(best), versionOf(item))) best = item;
  return best;
}

/** A perl release as a decimal: `v5.24` gives `5.024`, `5.8.1` gives `5.008001`. */
export function perlDecimal(version: string): string {
  const [major = 5, minor = 0, patch = 0] = versionParts(version);
  const pad = (part: number) => String(part).padStart(3, '0');
  return `${major}.${pad(minor)}${patch > 0 ? pad(patch) : ''}`;
}

/** A perl release as people say it: `5.010` gives `5.10`, `5.008001` gives `5.8.1`. */
export function perlName(version: string): string {
  const [major = 5, minor = 0, patch = 0] = versionParts(version);
  return `${major}.${minor}${patch > 0 ? `.${patch}` : ''}`;
}
