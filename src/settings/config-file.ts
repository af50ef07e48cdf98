/** Reads `.prereq-audit.yml`. Every refusal names the line. */
import { isAlias, isMap, isScalar, isSeq } from 'yaml';
import { AuditError } from '../model/audit-error';
import { RULE_NAMES, SEVERITIES } from '../model/finding';
import { PHASES } from '../model/phase';
import type { Ignore, Options, Settings } from '../model/settings';
import { parseYaml } from '../system/yaml';
import { didYouMean, OPTIONS, parseChoice, parseOption } from './options';

export type FileSettings = Pick<Settings, 'ignore' | 'rules' | 'paths'> & { options: Partial<Options> };

const IGNORE_KEYS = ['module', 'rule', 'path', 'reason'] as const;
export const PATH_KEYS = [...PHASES, 'exclude'] as const;
export const RULE_LEVELS = [...SEVERITIES, 'off'] as const;

export function parseConfig(file: string, text: string): FileSettings {
  const { document, lineOf, fault } = parseYaml(text, { uniqueKeys: true });
  if (fault) {
    throw new AuditError(
      `${file}:${fault.line}: not valid YAML: ${fault.cause}.`,
      'Fix that line. Put a value that starts with * in quotes.',
    );
  }

  const at = (node: unknown) => `${file}:${lineOf(node)}`;
  const resolved = (node: unknown) => (isAlias(node) ? node.resolve(document) : node);
  const isEmpty = (node: unknown) => node === null || (isScalar(node) && node.value === '');
  const textOf = (written: unknown, what: string): string => {
    const node = resolved(written);
    if (isScalar(node) && node.value !== '') return String(node.value);
    throw new AuditError(
      `${at(written)}: ${what} must be one value.`,
      'Write it after the colon, on the same line. Put a value that starts with * in quotes.',
    );
  };
  const listOf = (written: unknown): unknown[] => {
    const node = resolved(written);
    return isSeq(node) ? node.items : isEmpty(node) ? [] : [node];
  };
  const entriesOf = <K extends string>(
    written: unknown,
    what: string,
    keys: readonly K[],
  ): [K, unknown][] => {
    const node = resolved(written);
    if (isEmpty(node)) return [];
    if (!isMap(node))
      throw new AuditError(`${at(written)}: ${what} must be a map.`, `Write lines such as "${keys[0]}: …".`);
    return node.items.map(({ key, value }) => {
      const name = textOf(key, 'a name');
      if (keys.includes(name as K)) return [name as K, value ?? key];
      throw new AuditError(`${at(key)}: "${name}" is not known in ${what}.`, didYouMean(name, keys));
    });
  };

  const ignoreOf = (node: unknown): Ignore => {
    const blank = { module: null, path: null, rule: null, line: lineOf(node) };
    if (!isMap(resolved(node))) return { ...blank, module: textOf(node, 'an ignore') };
    const ignore: Ignore = blank;
    for (const [key, value] of entriesOf(node, 'an ignore', IGNORE_KEYS)) {
      if (key === 'rule') ignore.rule = parseChoice(textOf(value, key), RULE_NAMES, `${at(value)}: rule`);
      else if (key !== 'reason') ignore[key] = textOf(value, key);
    }
    if (ignore.module ?? ignore.path ?? ignore.rule) return ignore;
    throw new AuditError(
      `${at(node)}: this ignore would match everything.`,
      'Give it a module, a rule or a path.',
    );
  };

  const settings: FileSettings = { ignore: [], rules: {}, paths: {}, options: {} };
  for (const [name, value] of entriesOf(document.contents, 'the settings', [
    'ignore',
    'rules',
    'paths',
    ...Object.keys(OPTIONS),
  ])) {
    const spec = OPTIONS[name];
    if (spec) {
      const values = (spec.type === 'paths' ? listOf(value) : [value]).map((each) => textOf(each, name));
      Object.assign(settings.options, parseOption(spec, values, `${at(value)}: ${name}`));
    } else if (name === 'ignore') settings.ignore = listOf(value).map(ignoreOf);
    else if (name === 'rules') {
      for (const [rule, level] of entriesOf(value, name, RULE_NAMES))
        settings.rules[rule] = parseChoice(textOf(level, rule), RULE_LEVELS, `${at(level)}: ${rule}`);
    } else {
      for (const [key, paths] of entriesOf(value, name, PATH_KEYS))
        settings.paths[key] = listOf(paths).map((each) => textOf(each, 'a path'));
    }
  }
  return settings;
}
