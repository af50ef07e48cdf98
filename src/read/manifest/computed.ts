/** What a table that is computed, and was not run, could possibly declare. */
import { posix } from 'node:path';
import { memoize, reachable } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';
import type { Unevaluated } from '../../model/manifest';
import { isModuleName, moduleFile } from '../../model/module-name';
import type { Token } from '../syntax/token';
import { tokenize } from '../syntax/tokenize';

/** The build tools and libraries that know nothing of a distribution's own prerequisites. */
const GENERAL_TOOL =
  /^(?:[a-z]|(?:Alien|App|Archive|B|Capture|Carp|Config|CPAN|Cwd|Data|DBI|Devel|Digest|Distar|Encode|English|Exporter|ExtUtils|FFI|Fcntl|File|FileHandle|FindBin|Getopt|IO|IPC|JSON|List|LWP|Module|Net|Path|PDL|Pod|POSIX|Scalar|Socket|Storable|Symbol|Sys|Term|Test|Text|Tie|Time|Try|Win32|XSLoader|YAML)(?:::|$))/;
/** A scanner from CPAN, or a pattern that looks for `use` statements. */
const SCANS =
  /PrereqScanner|ScanDeps|ExtractUse|Module::(?:Depends|Used|Info|Extract::Use)|requires_from$|^scan_dependencies$|\b(?:use|require)\)?(?:\\s| \()/;
const NAME = /[A-Za-z_]\w*(?:(?:::|[-/])\w+)*/g;
const IS_PERL = /\.p[lm]$|\.PL$|cpanfile[^/]*$/;
/** Build files name these for other reasons than to read a list from them. */
const HOLDS_NO_LIST =
  /^(?:lib|bin|scripts?|x?t)\/.*(?:\.(?:p[lm]|pod|t)|\/\w+)$|^\w+\.pm$|README|Change|MANIFEST|^(?:MY)?META\.|\.(?:pod|md|xs|[ch])$/i;

export function computedTable(buildFile: string, tree: FileTree): Unevaluated {
  const tokensOf = memoize((file: string) => tokenize(tree.read(file) ?? '').tokens);
  const programs = new Set([buildFile]);
  let isOpenEnded = false;

  const filesReadBy = (file: string) =>
    (programs.has(file) ? tokensOf(file) : []).flatMap((token, _, tokens) => {
      const isLoaded = isOperand(token, tokens);
      const files = filesMeant(token, isLoaded, tree);
      for (const each of files) if (isLoaded || IS_PERL.test(each)) programs.add(each);
      const isAbsent = files.length === 0 && mayHoldList(token, tokens);
      // A module of the library has subs that the build never calls.
      if (!file.startsWith('lib/') && (isAbsent || (token.kind !== 'string' && SCANS.test(token.text))))
        isOpenEnded = true;
      return files;
    });

  const words = new Map<string, string>();
  for (const file of reachable([buildFile], filesReadBy)) {
    const texts = programs.has(file)
      ? tokensOf(file).flatMap((token, _, tokens) =>
          isData(token, tokens) ? (token.quote?.body ?? token.text) : [],
        )
      : [tree.read(file) ?? ''];
    const data = programs.has(file) ? (/^__DATA__$[^]*/m.exec(tree.read(file) ?? '')?.[0] ?? '') : '';
    for (const word of [...texts, data].join(' ').match(NAME) ?? []) {
      const name = word.replace(/[-/]/g, '::');
      if (!words.has(name)) words.set(name, file);
    }
  }
  return { doubt: `Part of ${buildFile} is computed, and was not run.`, words, isOpenEnded };
}

/** It follows `use`, `require` or `do`, or is a parent class. */
function isOperand({ index, statement }: Token, tokens: readonly Token[]): boolean {
  const before = tokens[index - (tokens[index - 1]?.text === '(' ? 2 : 1)];
  return (
    (before?.kind === 'word' && /^(?:use|no|require|do)$/.test(before.text)) ||
    (index > statement + 1 && /^(?:base|parent)$/.test(tokens[statement + 1]?.text ?? ''))
  );
}

function isData(token: Token, tokens: readonly Token[]): boolean {
  const isName = token.kind === 'word' && token.text.includes('::') && tokens[token.index + 1]?.text !== '->';
  return (isName || /^(?:string|words|key)$/.test(token.kind)) && !isOperand(token, tokens);
}

function filesMeant({ kind, text, quote }: Token, isLoaded: boolean, tree: FileTree): string[] {
  const written = (kind === 'readline' ? text.slice(1, -1) : (quote?.body ?? (isLoaded ? text : ''))).trim();
  const isModule = isLoaded && isModuleName(written) && (kind === 'word' || written.includes('::'));
  // Only the end of a path need be literal.
  const path = isModule
    ? moduleFile(written)
    : written.replace(/^<\s*|^.*\$\{?[\w:]+\}?\/|^(?:\.\.?\/)+/g, '');
  if (
    !/^[\w./*-]{1,200}$/.test(path) ||
    (isModule && GENERAL_TOOL.test(written) && !tree.has(`lib/${path}`) && !tree.has(`inc/${path}`))
  )
    return [];
  const [folder, ending] = path.split('*');
  const files =
    ending === undefined
      ? tree.named(posix.basename(path)).filter((file) => `/${file}`.endsWith(`/${path}`))
      : tree.files.filter((file) => folder && file.startsWith(folder) && file.endsWith(ending));
  return files.filter(
    (file) => !file.startsWith('inc/Module/Install') && (isLoaded || !HOLDS_NO_LIST.test(file)),
  );
}

/** For a token that names no file of the tree: a helper from elsewhere, or a file that is loaded or opened. */
function mayHoldList(token: Token, tokens: readonly Token[]): boolean {
  const { kind, text, quote, statement, parent } = token;
  if (!isOperand(token, tokens))
    return (
      kind === 'string' &&
      /\bopen\b|slurp|read_file|LoadFile/.test(
        tokens
          .slice(statement, token.index)
          .map((each) => each.text)
          .join(' '),
      ) &&
      /req|dep|modul/i.test(text)
    );
  // What a sub or a branch requires serves some other task.
  if (kind === 'word') return parent < 0 && isModuleName(text) && !GENERAL_TOOL.test(text);
  return kind === 'string' && !GENERAL_TOOL.test(quote?.body.replace(/^[a-z]/, './') ?? '');
}
