import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { PROJECT } from '../../support/folders';
import { demo, sandbox, testFile } from '../../support/sandbox';

const schema = (name) =>
  JSON.parse(
    readFileSync(
      join(PROJECT, `node_modules/@cyclonedx/cyclonedx-library/res/schema/${name}.SNAPSHOT.schema.json`),
      'utf8',
    ),
  );
const validate = new Ajv({
  strict: false,
  validateFormats: false,
  schemas: Object.fromEntries(
    ['spdx', 'jsf-0.82'].map((name) => [
      `http://cyclonedx.org/schema/${name}.SNAPSHOT.schema.json`,
      schema(name),
    ]),
  ),
}).compile(schema('bom-1.6'));

const record = (name, modules, requires) => ({
  [`site/.meta/${name}/install.json`]: JSON.stringify({
    pathname: `A/AC/ACME/${name}.tar.gz`,
    provides: Object.fromEntries(modules.map((module) => [module, {}])),
  }),
  [`site/.meta/${name}/MYMETA.json`]: JSON.stringify({ prereqs: { runtime: { requires } } }),
});

test('the bill of materials is valid, and has versions, scopes, package URLs and the known edges', async () => {
  const box = sandbox(
    {
      cpanfile: '',
      ...demo('use strict; use Acme::Kit; use Acme::Part; use Corp::Own; eval { require Acme::Fast };'),
      't/a.t': testFile('use Acme::Probe;'),
      ...record('Acme-Kit-2.5', ['Acme::Kit', 'Acme::Part'], { 'Acme::Low': 0, perl: '5.008' }),
      ...record('Acme-Low-1.0', ['Acme::Low'], {}),
      ...record('Acme-Fast-1.0', ['Acme::Fast'], { 'Acme::Low': 0 }),
    },
    { site: 'Acme::Kit Acme::Part Acme::Low Acme::Fast Acme::Probe Corp::Own=3.1' },
  );
  const list = async (...args) =>
    JSON.parse((await box.run(['list', '--format', 'cyclonedx', ...args])).stdout);
  const whole = await list();
  expect(validate(whole) || validate.errors).toBe(true);
  expect(validate({ ...whole, unknown: 1 })).toBe(false);
  expect(whole.components.at(-1)).toMatchObject({
    name: 'perl',
    purl: expect.stringMatching(/^pkg:cpan\/perl@5\.\d+\.\d+$/),
  });

  const { components, dependencies } = await list('--no-core');
  const [fast, kit, low] = ['Fast@1.0', 'Kit@2.5', 'Low@1.0'].map(
    (each) => `pkg:cpan/Acme-${each}?author=ACME`,
  );
  expect(components.map(({ name, version, scope, purl }) => [name, version, scope, purl])).toEqual([
    ['Acme-Fast', '1.0', 'optional', fast],
    ['Acme-Kit', '2.5', 'required', kit],
    ['Acme-Low', '1.0', 'required', low],
    ['Acme::Probe', '1.00', 'excluded', undefined],
    ['Corp::Own', '3.1', 'required', undefined],
  ]);
  expect(dependencies.map(({ ref, dependsOn }) => [ref, dependsOn])).toEqual([
    ['audited:Demo', ['module:Acme::Probe', 'module:Corp::Own', fast, kit]],
    [fast, [low]],
    [kit, [low]],
    [low, []],
  ]);
});
