import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** An address that ends in a slash, or the absolute path of a folder. */
export type Mirror = URL | string;

/** It keeps old releases too. */
export const CPAN = 'https://cpan.metacpan.org/';

export function asFolder(url: string): URL {
  return new URL(url.replace(/\/*$/, '/'));
}

export function mirrorAt(place: string): Mirror {
  if (/^https?:/.test(place)) return asFolder(place);
  return resolve(place.startsWith('file:') ? fileURLToPath(place) : place);
}

export function fileOn(mirror: Mirror, path: string): URL | string {
  return typeof mirror === 'string' ? join(mirror, path) : new URL(path, mirror);
}

/** As it may be shown. */
export function withoutLogin(place: URL | string): string {
  return typeof place === 'string' ? place : place.origin + place.pathname;
}
