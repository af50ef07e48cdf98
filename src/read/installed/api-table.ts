/** Looks things up in the shipped history of well-known distributions. */
import type { ApiHistory, DistributionHistory } from '../../model/api-history';
import { memoize, once } from '../../model/collections';
import type { Arrival } from '../../model/installed';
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

function arrivalAt(module: string, index: number | undefined): Arrival | null {
  const distribution = knownDistribution(module);
  const release = distribution?.releases[index ?? -1];
  if (!release) return null;
  const own = distribution.modules[module]?.versions?.[index ?? -1];
  // A module without a version of its own cannot be given a minimum version; its main module can.
  const version = own === undefined ? release.version : (own ?? '0');
  return { version, basis: 'table', mainVersion: release.version, date: release.date };
}

function arrivalsOf(module: string, column: 'since' | 'keys'): Map<string, Arrival> {
  const rows = Object.entries(knownDistribution(module)?.modules[module]?.[column] ?? {});
  return new Map(
    rows.flatMap(([name, index]) =>
      [arrivalAt(module, index) ?? []].flat().map((arrival) => [name, arrival]),
    ),
  );
}

export function arrivalOf(module: string): Arrival | null {
  return arrivalAt(module, knownDistribution(module)?.modules[module]?.added);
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
