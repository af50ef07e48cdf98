import { resolve } from 'node:path';

export interface ProveOptions {
  libraries: string[];
  switches: string[];
}

/** The options of a `.proverc` that change what a test sees: `-I`, `-M`, `-l` and the taint switches. */
export function readProverc(text: string, root: string): ProveOptions {
  const words = (text.replace(/(?:^|\s)#.*/g, '').match(/(?:[^\s'"]+|'[^']*'|"[^"]*")+/g) ?? []).map((word) =>
    word.replace(/['"]/g, ''),
  );
  const options: ProveOptions = { libraries: [], switches: [] };
  words.forEach((word, position) => {
    const value = word.slice(2) || words[position + 1] || '';
    if (word.startsWith('-I')) options.libraries.push(resolve(root, value));
    else if (word === '-l' || word === '--lib') options.libraries.push(resolve(root, 'lib'));
    else if (word === '-T' || word === '-t') options.switches.push(word);
    // prove loads its -M modules into itself; what reaches the tests is the change to @INC.
    else if (word.startsWith('-Mlib='))
      options.libraries.push(
        ...word
          .slice(6)
          .split(',')
          .map((folder) => resolve(root, folder)),
      );
  });
  return options;
}
