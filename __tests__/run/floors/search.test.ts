import fc from 'fast-check';
import { Http } from '../../../src/read/cpan/http';
import { stableReleases } from '../../../src/read/cpan/release';
import { searchUpwards } from '../../../src/run/floors/search';
import { serve } from '../../support/cpan';

test('the search ends on the oldest usable release that passes, and tries none twice', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.boolean(), { maxLength: 60 }), fc.nat(60), async (usable, mendedIn) => {
      const tried = [];
      const { passes } = await searchUpwards(usable.length, async (at) => {
        tried.push(at);
        return !usable[at] ? 'unusable' : at < mendedIn ? 'fails' : 'passes';
      });
      const first = usable.findIndex((isUsable, at) => isUsable && at >= mendedIn);
      expect([passes, new Set(tried).size]).toEqual([first < 0 ? usable.length : first, tried.length]);
    }),
    { seed: 3, numRuns: 500 },
  ));

test("releases come in Perl's order, without trials and without perl itself", () => {
  const named = [
    ['1.9', 'A-1.9'],
    ['1.10', 'A-1.10'],
    ['1.11_01', 'A-1.11_01'],
    ['1.12', 'A-1.12-TRIAL'],
    ['1.13', 'perl-5.20.0'],
  ];
  const all = named.map(([version, name]) => ({ version, path: `A/AC/ACME/${name}.tar.gz` }));
  expect(stableReleases(all).map(({ version }) => version)).toEqual(['1.10', '1.9']);
});

test('a server that never answers is given up, and an answer that is too large is refused', async () => {
  const impatient = new Http({ silenceMs: 20, wholeMs: 60_000, firstPauseMs: 1 });
  await expect(impatient.get(new URL(await serve(() => undefined)), 10)).rejects.toThrow(
    'did not answer in time',
  );
  const patient = new Http({ silenceMs: 600_000, wholeMs: 600_000, firstPauseMs: 1 });
  await expect(
    patient.get(new URL(await serve((_, response) => response.end('x'.repeat(11)))), 10),
  ).rejects.toThrow('larger than');
});
