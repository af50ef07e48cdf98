/** Joins the scan and the trace into the links of each file. */
import { append, memoize } from '../../../model/collections';
import { comesAlong } from '../../../model/installed';
import { lastName, liesUnder, squashed } from '../../../model/module-name';
import { placeText } from '../../../model/place';
import {
  guardsModule,
  runsBefore,
  withGuard,
  type Call,
  type Mention,
  type SourceScan,
} from '../../../model/source';
import type { Load } from '../../../model/trace';
import { Attribution } from './attribution';
import type { Link, Sighting } from './link';
import { isTestCode, OwnCode } from '../files/own-code';
import type { Project } from '../project';
import { refuter } from './refuted';

/** Bundled into the release by the author, or no module at all. */
const NEVER_A_NEED = /^(?:inc::|Module::Install(?:::|$)|main$|CORE$|UNIVERSAL$|v\d+$)/;

export class Links {
  readonly own: OwnCode;
  readonly of = memoize((file: string) => this.build(file));
  private readonly byMention = new Map<Mention, Sighting[]>();
  private readonly computed = new Map<string, (Sighting & { line: number })[]>();
  private readonly isRefuted: ReturnType<typeof refuter>;

  constructor(private readonly project: Project) {
    this.own = new OwnCode(project);
    this.isRefuted = refuter(project.recordings);
    const attribution = new Attribution(project);
    for (const recording of project.recordings) {
      for (const load of withoutShortNames(recording.loads)) {
        const owner = attribution.ownerOf(load, recording);
        if (owner?.mention) append(this.byMention, owner.mention, { load, recording });
        else if (owner) append(this.computed, owner.file, { load, recording, line: owner.line });
      }
    }
  }

  private build(file: string): Link[] {
    const scan = this.project.scan(file);
    if (!scan) return [];
    const links: Link[] = scan.mentions
      .filter((mention) => !this.isRefuted(file, mention))
      .map((mention) => {
        const seen = this.byMention.get(mention) ?? [];
        const resolved = this.resolve(mention, file, seen);
        // A test that got there with a mock shows nothing about who gets there without one.
        const sightings = resolved.isForeign ? seen.filter(({ load }) => load.origin === 'installed') : seen;
        const { module, line, context } = mention;
        return { file, line, module, mention, context, sightings, ...resolved };
      });
    for (const { path, line, context } of scan.fileMentions) {
      const target = this.own.fileAt(path, file);
      if (target)
        links.push({
          file,
          line,
          module: null,
          target,
          isForeign: false,
          mention: null,
          context,
          sightings: [],
        });
    }

    const known = new Map(
      links.filter((link) => !link.mention).map((link) => [`${link.line} ${link.target}`, link]),
    );
    for (const { line, ...sighting } of this.computed.get(file) ?? []) {
      const { module, ownFile, origin, stack } = sighting.load;
      if (origin === 'faked') continue;
      const key = `${line} ${ownFile ?? module}`;
      const site = stack.find((frame) => frame.file === file);
      const resolved = module
        ? this.resolve({ module, acceptsInline: true, short: null, via: 'require' }, file, [sighting])
        : null;
      const link: Link = known.get(key) ?? {
        file,
        line,
        module,
        target: ownFile ?? resolved?.target ?? null,
        isForeign: origin === 'installed' && resolved?.isForeign === true,
        mention: null,
        context: scan.contextAt(site?.line ?? line),
        sightings: [],
      };
      if (!known.has(key)) links.push(link);
      known.set(key, link);
      link.sightings.push(sighting);
    }
    return this.behindRelatives(isTestCode(file) ? this.behindSkips(links, scan) : links);
  }

  /** A guard for one module is a guard for those that come with it. */
  private behindRelatives(links: Link[]): Link[] {
    const { installed } = this.project;
    const isFromCpan = ({ module, isForeign }: Link) =>
      isForeign && module !== null && !installed.core(module);
    const guards = links
      .filter(
        (link) => guardsModule(link.context.guard) && link.mention?.via !== 'VERSION' && isFromCpan(link),
      )
      .slice(0, 20);
    const brings = (guarded: string, module: string) =>
      (installed.shipTogether(guarded, module) ?? liesUnder(module, guarded)) ||
      comesAlong(guarded, module, installed);
    return links.map((link) => {
      const guard = guards.find(
        (each) =>
          each.module !== link.module &&
          isFromCpan(link) &&
          runsBefore(each, link) &&
          brings(each.module ?? '', link.module ?? ''),
      );
      return guard && link.context.guard !== 'eval'
        ? { ...link, context: withGuard(link.context, 'optional') }
        : link;
    });
  }

  /** A helper may do the skipping: `use MyTest::Database;`, or `need_modules('DBI')`. */
  private behindSkips(links: Link[], scan: SourceScan): Link[] {
    const helpers = links.flatMap((link) => {
      const helper = link.target ? this.project.scan(link.target) : null;
      return helper && helper.skippingSubs.length > 0 ? [{ link, helper }] : [];
    });
    const names = new Set([
      ...scan.skippingSubs,
      ...helpers.flatMap(({ helper }) =>
        helper.skippingSubs.flatMap((name) => [name, `${helper.packages[0]}::${name}`]),
      ),
    ]);
    const skips: Call[] = [
      ...helpers.filter(({ helper }) => helper.skippingSubs.includes('import')).map(({ link }) => link),
      ...[...names].flatMap((name) =>
        scan.usage.functions.has(name) ? scan.callsOf('function', name).slice(0, 1) : [],
      ),
      ...[...names].flatMap((name) =>
        name !== 'import' && scan.usage.methods.has(name) ? scan.callsOf('method', name).slice(0, 1) : [],
      ),
    ];
    return links.map((link) =>
      skips.some((skip) => skip !== link && runsBefore(skip, link))
        ? { ...link, context: withGuard(link.context, 'skip') }
        : link,
    );
  }

  private resolve(
    mention: Parameters<OwnCode['supplies']>[0],
    file: string,
    sightings: readonly Sighting[],
  ): Pick<Link, 'target' | 'isForeign'> {
    const found = sightings.map(({ load }) => load).filter((load) => load.result === 'loaded');
    const traced = found.find((load) => load.ownFile && this.own.isVisible(load.ownFile, file))?.ownFile;
    // A fixture may bear the name of a real module.
    const isInstalled = found.some((load) => load.origin === 'installed');
    const written = this.own.fileOf(mention.module, file);
    const target = traced ?? (isInstalled && !this.project.roles.roots.has(written ?? '') ? null : written);
    // A test may serve a module from a hook of its own.
    const isMocked = isTestCode(file) && found.length > 0 && found.every((load) => load.origin === 'faked');
    const isLocal =
      isMocked ||
      found.some((load) => load.origin === 'elsewhere' || (load.origin === 'own' && !load.ownFile));
    const isForeign =
      !target && !isLocal && !NEVER_A_NEED.test(mention.module) && !this.own.supplies(mention, file);
    return { target, isForeign };
  }
}

/** A framework that finds no plug-in under its full name tries the short one, which is no module's. */
function withoutShortNames(loads: readonly Load[]): Load[] {
  const isTried = ({ asker, result }: Load) => asker === 'framework' && result !== 'loaded';
  const keyOf = ({ module, stack }: Load) => `${squashed(lastName(module ?? ''))} ${stack.map(placeText)}`;
  const hasFullName = new Set(
    loads.filter((load) => load.asker === 'framework' && load.module?.includes('::')).map(keyOf),
  );
  return loads.filter(
    (load) => !isTried(load) || load.module?.includes('::') || !hasFullName.has(keyOf(load)),
  );
}
