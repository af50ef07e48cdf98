/** The INI dialect of Dist::Zilla: keys may repeat, and a section is `[Plugin]` or `[Plugin / name]`. */

export interface Setting {
  key: string;
  value: string;
  line: number;
}

export interface Section {
  /** Empty for the settings before the first section. */
  plugin: string;
  name: string;
  line: number;
  settings: Setting[];
}

export function readIni(text: string): Section[] {
  const sections: Section[] = [{ plugin: '', name: '', line: 1, settings: [] }];
  for (const [index, raw] of text.split('\n').entries()) {
    const content = (raw.split(/(?:^|\s);/)[0] ?? '').trim();
    const line = index + 1;
    const equals = content.indexOf('=');
    if (content.startsWith('[') && content.endsWith(']')) {
      const [plugin = '', ...name] = content.slice(1, -1).split('/');
      sections.push({ plugin: plugin.trim(), name: name.join('/').trim(), line, settings: [] });
    } else if (equals > 0) {
      sections.at(-1)?.settings.push({
        key: content.slice(0, equals).trim(),
        value: content.slice(equals + 1).trim(),
        line,
      });
    }
  }
  return sections;
}

export function valuesIn(sections: readonly Section[], key: RegExp): string[] {
  return sections.flatMap(({ settings }) =>
    settings.filter((setting) => key.test(setting.key)).map(({ value }) => value),
  );
}

export function pluginsAmong(sections: readonly Section[], plugin: RegExp): Section[] {
  return sections.filter((section) => plugin.test(section.plugin));
}
