import { compareVersions, highest, isBelow, isVersion } from './version';

type Operator = '<' | '<=' | '>' | '>=' | '==' | '!=';

interface Clause {
  operator: Operator;
  version: string;
}

const HOLDS: Record<Operator, (order: number) => boolean> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
};

/** The clauses of a CPAN::Meta::Spec range, or null where the text is not one. */
export function parseRange(range: string): Clause[] | null {
  if (range.trim() === '') return [];
  const clauses: Clause[] = [];
  for (const part of range.split(',')) {
    const [, operator = '>=', version = ''] = /^(<=|>=|==|!=|<|>)?\s*(\S+)$/.exec(part.trim()) ?? [];
    if (!isVersion(version)) return null;
    clauses.push({ operator: operator as Operator, version });
  }
  return clauses;
}

export function satisfies(version: string, range: string): boolean {
  return (parseRange(range) ?? []).every((clause) =>
    HOLDS[clause.operator](compareVersions(version, clause.version)),
  );
}

const isLowerBound = ({ operator }: Clause) => operator === '>=' || operator === '>' || operator === '==';

/** The version below which the range accepts nothing. */
export function minimumOf(range: string): string {
  const bounds = (parseRange(range) ?? []).filter(isLowerBound);
  return highest(bounds, (clause) => clause.version)?.version ?? '0';
}

/** The range with a higher minimum version and its other bounds, or null where those rule the minimum version out. */
export function raiseMinimum(range: string, minimum: string): string | null {
  if (!isBelow(minimumOf(range), minimum)) return range;
  const clauses = parseRange(range) ?? [];
  const kept = clauses.filter(({ operator }) => operator !== '>=' && operator !== '>');
  const excludesMinimum = ({ operator, version }: Clause) =>
    operator !== '!=' && !HOLDS[operator](compareVersions(minimum, version));
  if (kept.some(excludesMinimum)) return null;
  if (kept.length === 0) return range.includes('>') ? `>= ${minimum}` : minimum;
  return [`>= ${minimum}`, ...kept.map(({ operator, version }) => `${operator} ${version}`)].join(', ');
}
