/** Reads a module's `$VERSION` without running it. */
import { endOfLine } from '../syntax/quotes';

const LITERAL = String.raw`(?:(?:version::)?qv\s*\(|version->(?:declare|parse|new)\s*\()?\s*(?:(['"])([^'"$@\n]{0,40})\1|(v?\d[\d._]*))\s*\)?\s*(?:;|\}|$|\bunless\b|\bif\b)`;

export function readModuleVersion(module: string, source: string): { version: string | null; line: number } {
  const statement = new RegExp(String.raw`^\s*package\s+${module}\s+(v?\d[\d._]*)\s*[;{]`);
  const assignment = new RegExp(String.raw`\$(?:${module}::)?VERSION\s*\)?\s*=(?![=~])\s*`);
  const literal = new RegExp(String.raw`^(?:\$[\w:]+\s*=\s*)*${LITERAL}`);
  let isInPod = false;
  let current = module;
  if (!source.includes('VERSION') && !/package\s+[\w:]+\s+v?\d/.test(source))
    return { version: null, line: 1 };
  for (let start = 0, line = 1; start < source.length; line++) {
    const end = endOfLine(source, start);
    const text = source.slice(start, end);
    start = end + 1;
    if (/^=[a-z]/.test(text)) isInPod = !text.startsWith('=cut');
    if (isInPod || /^\s*#/.test(text)) continue;
    if (/^__(?:END|DATA)__/.test(text)) break;
    const stated = statement.exec(text)?.[1];
    if (stated) return { version: stated, line };
    current = /^\s*package\s+([\w:]+)\s*;/.exec(text)?.[1] ?? current;
    const match = text.includes('VERSION') ? assignment.exec(text) : null;
    if (!match || (current !== module && !match[0].includes('::'))) continue;
    const [, , quoted, bare] = literal.exec(text.slice(match.index + match[0].length).trimEnd()) ?? [];
    return { version: quoted?.trim() || bare?.replaceAll('_', '') || null, line };
  }
  return { version: null, line: 1 };
}
