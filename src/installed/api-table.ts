/** Looks things up in the shipped history of well-known distributions. */
import type { ApiHistory, DistributionHistory } from '../model/api-history';
import { memoize, once } from '../model/collections';
import type { Arrival } from '../model/installed';
import table from './api-history.json' with { type: 'json' };

const history = table as unknown as ApiHistory;

const byModule = once(() => {
  const index = new Map<string, DistributionHistory>();
  for (const distribution of history.distributions) {
    for (const module of Object.keys(distribution.modules)) index.set(module, distribution);
  }
  return index;
});

export function knownDistribution(module: string): DistributionHistory | null {
  return byModule().get(module) ?? null;
}

function arrivalsOf(module: string, column: 'since' | 'keys'): Map<string, Arrival> {
  const distribution = knownDistribution(module);
  const entry = distribution?.modules[module];
  const arrivals = new Map<string, Arrival>();
  for (const [name, index] of Object.entries(entry?.[column] ?? {})) {
    const release = distribution?.releases[index];
    if (!release) continue;
    const own = entry?.versions?.[index];
    // A module without a version of its own cannot be given a floor; its main module can.
    const version = own === undefined ? release.version : (own ?? '0');
    arrivals.set(name, { version, basis: 'table', mainVersion: release.version, date: release.date });
  }
  return arrivals;
}

export const knownArrivals = memoize((module: string) => arrivalsOf(module, 'since'));
export const makeMakerKeys = once(() => arrivalsOf('ExtUtils::MakeMaker', 'keys'));

export function knownExports(module: string): string[] | undefined {
  return knownDistribution(module)?.modules[module]?.exports;
}

export function isKnownName(module: string, name: string): boolean {
  return (
    knownArrivals(module).has(name) ||
    (knownDistribution(module)?.modules[module]?.undated?.includes(name) ?? false)
  );
}
