/** Reads a module's `$VERSION` without running it. */
import { endOfLine } from '../syntax/quotes';

const LITERAL = String.raw`(?:(?:version::)?qv\s*\(|version->(?:declare|parse|new)\s*\()?\s*(?:(['"])([^'"$@\n]{0,40})\1|(v?\d[\d._]*))\s*\)?\s*(?:;|\}|$|\bunless\b|\bif\b)`;

const STATEMENT = /^\s*package\s+([\w:]+)(?:\s+(v?\d[\d._]*))?\s*([;{])/;
const ASSIGNMENT = /\$(?:([\w:]+)::)?VERSION\s*\)?\s*=(?![=~])\s*/g;
const VALUE = new RegExp(String.raw`^(?:\$[\w:]+\s*=\s*)*${LITERAL}`);

export function readModuleVersion(module: string, source: string): { version: string | null; line: number } {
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
    const [, name, stated, ender] = STATEMENT.exec(text) ?? [];
    if (name === module && stated) return { version: stated, line };
    if (name && ender === ';') current = name;
    const assignments = text.includes('VERSION') ? [...text.matchAll(ASSIGNMENT)] : [];
    const match = assignments.find(([, owner = current]) => owner === module);
    if (!match) continue;
    const [, , quoted, bare] = VALUE.exec(text.slice(match.index + match[0].length).trimEnd()) ?? [];
    return { version: quoted?.trim() || bare?.replaceAll('_', '') || null, line };
  }
  return { version: null, line: 1 };
}
