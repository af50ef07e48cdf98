/** The perl that `feature`, `experimental`, `builtin` and some other pragmas' arguments call for. */
import { perlDecimal } from '../../../model/version';
import type { Item } from '../../syntax/expression';
import type { Token } from '../../syntax/token';
import type { Collector } from '../collector';

/** From `{ '5.010': 'say state' }` to a map of each name to its perl. */
function byName(table: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(table).flatMap(([perl, names]) => names.split(' ').map((name) => [name, perl])),
  );
}

const FEATURES = byName({
  '5.010': 'say state switch',
  '5.012': 'unicode_strings',
  '5.016': 'unicode_eval evalbytes current_sub array_base fc',
  '5.018': 'lexical_subs',
  '5.020': 'postderef postderef_qq signatures',
  '5.022': 'refaliasing bitwise',
  '5.026': 'declared_refs',
  '5.032': 'isa indirect',
  '5.034': 'multidimensional bareword_filehandles try',
  '5.036': 'defer extra_paired_delimiters',
  '5.038': 'module_true class',
  '5.042': 'apostrophe_as_package_separator smartmatch keyword_any keyword_all',
});

export const BUILTINS = byName({
  '5.036':
    'true false is_bool weaken unweaken is_weak blessed refaddr reftype created_as_string ' +
    'created_as_number ceil floor indexed trim',
  '5.038': 'is_tainted export_lexically',
  '5.040': 'inf nan stringify load_module',
});

const WARNINGS = byName({
  '5.014': 'non_unicode nonchar surrogate',
  '5.018': 'experimental experimental::smartmatch experimental::lexical_subs experimental::regex_sets',
  '5.020': 'experimental::signatures experimental::postderef experimental::autoderef syscalls',
  '5.022': 'experimental::refaliasing experimental::bitwise experimental::re_strict missing redundant locale',
  '5.026': 'experimental::declared_refs',
  '5.028': 'shadow',
  '5.032': 'experimental::isa',
  '5.034': 'experimental::try',
  '5.036':
    'experimental::builtin experimental::defer experimental::for_list experimental::args_array_in_signature_sub',
  '5.038':
    'experimental::class deprecated::apostrophe_as_package_separator deprecated::delimiter_will_be_paired ' +
    'deprecated::dot_in_inc deprecated::goto_construct deprecated::smartmatch deprecated::unicode_property_name deprecated::version_downgrade',
  '5.040': 'deprecated::missing_import_called_with_args deprecated::subsequent_use_version',
  '5.042': 'experimental::keyword_any experimental::keyword_all',
});

// `experimental` accepts these on every perl that has the construct, whatever `feature` calls it.
const EXPERIMENTS = new Map([
  ...FEATURES,
  ...byName({ '5.010': 'smartmatch', '5.006': 'array_base', '5.036': 'builtin for_list' }),
]);

const BY_PRAGMA = new Map([
  ['feature', FEATURES],
  ['experimental', EXPERIMENTS],
  ['stable', EXPERIMENTS],
  ['builtin', BUILTINS],
  ['warnings', WARNINGS],
]);

export function readPragmaFeatures(
  collector: Collector,
  keyword: Token,
  module: string,
  items: Item[],
): void {
  const table = BY_PRAGMA.get(module);
  for (const { value } of items) {
    if (!value) continue;
    const bundle = module === 'feature' || module === 'builtin' ? /^:(5\.\d+)/.exec(value)?.[1] : undefined;
    const isDefaultFlags = module === 're' && value.startsWith('/');
    const version = bundle ? perlDecimal(`v${bundle}`) : isDefaultFlags ? '5.014' : table?.get(value);
    if (version) collector.perlFeature(keyword, version, `${keyword.text} ${module} '${value}'`);
  }
}
