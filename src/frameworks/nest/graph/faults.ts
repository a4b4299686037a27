import type { At, Import, Token } from '../facts.js';
import { type Injection, injectionsIn } from './injections.js';
import type { Instance } from './instances.js';
import { isEnhancerToken, NAMED_BY, providersOf } from './visibility.js';
import type { Wiring } from './wiring.js';

export type WiringFaultId =
  | 'unexported'
  | 'unimported'
  | 'otherRoot'
  | 'unprovided'
  | 'enhancerToken'
  | 'strayExport'
  | 'cycle'
  | 'halfCycle'
  | 'unfed';

/** A finding as JSON. */
export interface WiringFault {
  at: At;
  id: WiringFaultId;
  data: Record<string, string>;
  help: string;
  related: { at: At | undefined; message: string }[];
  /** It holds only if this file has not run by then, when one of these roots' files is started. */
  ifEarly?: { file: string; roots: string[] };
}

function unresolved(
  wiring: Wiring,
  { app, module, consumer, isScoped, dependency, visibility }: Injection,
): Partial<WiringFault> {
  const token = dependency.tokens[0] as Token;
  const outcome = isScoped ? `${app.name} throws when it builds ${consumer}` : `${app.name} does not start`;
  const data = { consumer, token: token.name, module: module.name, outcome };
  const related = [{ at: dependency.at, message: `${consumer} injects it` }];
  if (isEnhancerToken(token))
    return {
      at: dependency.at,
      id: 'enhancerToken',
      data,
      help: 'provide the class under its own token, attach it with useExisting, and inject the class',
    };
  const rank = (other: Instance): number => Number(other.offers(token.id)) * 2 + Number(app.modules.includes(other));
  const owners = providersOf(wiring, token.id)
    .filter(({ fact }) => fact)
    .sort((a, b) => rank(b) - rank(a));
  const near = owners.find((other) => visibility.sightOf(module).includes(other));
  const owner = near ?? owners.find((other) => other.offers(token.id) || !token.source);
  const naming = NAMED_BY[token.id];
  if (!owner && naming)
    return { at: dependency.at, id: 'unprovided', data, help: `say which one is meant, with @${naming}()` };
  if (!owner) {
    const help = token.source
      ? `add ${token.source} to the imports of ${module.name}`
      : `add ${token.name} to the providers of ${module.name}`;
    return { at: module.at, id: 'unprovided', data, help, related };
  }
  Object.assign(data, { owner: owner.name });
  if (near)
    return { at: near.at, id: 'unexported', data, help: `add ${token.name} to the exports of ${near.name}`, related };
  related.push({ at: owner.at, message: `${owner.name} provides it` });
  if (owner.isGlobal && owner.offers(token.id))
    return {
      at: app.modules[0]?.at,
      id: 'otherRoot',
      data,
      help: `add ${owner.name} to the imports of ${app.name}`,
      related,
    };
  const exporting = owner.offers(token.id) ? '' : `, and ${token.name} to the exports of ${owner.name}`;
  return {
    at: module.at,
    id: 'unimported',
    data,
    help: `add ${owner.name} to the imports of ${module.name}${exporting}`,
    related,
  };
}

function strayExports(wiring: Wiring, module: Instance): Partial<WiringFault>[] {
  if (!module.fact || module.gap('providers') || module.gap('imports')) return [];
  const isListed = (id: string): boolean =>
    module.provided.has(id) || module.entries.some((entry) => entry.module === id);
  // One class of a package may have several names.
  const isNamedOnce = ({ home }: Token): boolean =>
    home === undefined || !module.entries.some(({ undescribed }) => undescribed);
  return module.exports
    .filter(({ token }) => !isListed(token.id) && isNamedOnce(token))
    .map(({ token, at }) => {
      const owner = module.imports.find((other) => other.offers(token.id));
      const list = wiring.instances.facts.has(token.id) ? 'imports' : 'providers';
      const help = owner ? `export ${owner.name} in its place` : `add it to the ${list}, or remove it here`;
      return { at: at ?? module.at, id: 'strayExport', data: { token: token.name, module: module.name }, help };
    });
}

/** The imports that lie on a cycle in which none is deferred. Whichever file loads last then reads a class too early. */
function cycles({ instances: { facts } }: Wiring): Partial<WiringFault>[] {
  const eager = (id: string): Import[] =>
    facts.get(id)?.imports?.filter(({ isForward, isHanded }) => !isForward && !isHanded) ?? [];
  // Modules that import only what is on no cycle are on none, which leaves few to search.
  const left = new Set(facts.keys());
  for (let count = Infinity; left.size < count;) {
    count = left.size;
    for (const id of left) if (!eager(id).some(({ module }) => left.has(module))) left.delete(id);
  }
  return [...left].flatMap((id) =>
    eager(id).flatMap((entry): Partial<WiringFault>[] => {
      const reached = new Map([[entry.module, entry]]);
      for (const [next] of reached)
        for (const each of eager(next)) if (!reached.has(each.module)) reached.set(each.module, each);
      const back = entry.module === id ? undefined : reached.get(id);
      const data = { module: facts.get(id)?.name ?? '', other: entry.name };
      const help = `write forwardRef(() => ${entry.name}), and likewise on the other side`;
      return back
        ? [{ at: entry.at, id: 'cycle', data, help, related: [{ at: back.at, message: 'the way back' }] }]
        : [];
    }),
  );
}

/** The imports that are not deferred, of a module that imports back with `forwardRef`. The order of loading decides. */
function halfCycles({ instances: { facts }, apps }: Wiring): Partial<WiringFault>[] {
  return [...facts.values()].flatMap(({ id, name, at, imports = [] }) =>
    imports.flatMap((entry): Partial<WiringFault>[] => {
      const other = entry.isForward || entry.isHanded || entry.isUnsure ? undefined : facts.get(entry.module);
      const back = other?.imports?.find(({ module, isForward }) => isForward && module === id);
      if (!other || !back || other.at.file === at.file) return [];
      const roots = apps.flatMap(({ root, modules }) =>
        root && modules.some((module) => module.entry.module === id) ? root.at.file : [],
      );
      return [
        {
          at: entry.at,
          id: 'halfCycle',
          data: { module: name, other: entry.name },
          help: `write forwardRef(() => ${entry.name}) here too`,
          related: [{ at: back.at, message: 'the way back' }],
          ifEarly: { file: other.at.file, roots: [...new Set(roots)] },
        },
      ];
    }),
  );
}

function unfedFactories({ lists }: Wiring): Partial<WiringFault>[] {
  return lists
    .flatMap(({ providers = [] }) => providers)
    .flatMap(({ token, unfed }) =>
      unfed
        ? [
            {
              at: unfed.at,
              id: 'unfed',
              data: { token: token.name, parameter: unfed.name },
              help: 'add its token to inject',
            },
          ]
        : [],
    );
}

function allFaults(wiring: Wiring): WiringFault[] {
  const reached = new Set(wiring.apps.flatMap(({ modules }) => modules));
  const faults = [
    ...injectionsIn(wiring).flatMap((each) => (each.verdict === 'missing' ? [unresolved(wiring, each)] : [])),
    ...[...reached].flatMap((module) => strayExports(wiring, module)),
    ...cycles(wiring),
    ...halfCycles(wiring),
    ...unfedFactories(wiring),
  ];
  // One edit mends it for all who inject the token.
  const byEdit = new Map(faults.toReversed().map((fault) => [JSON.stringify([fault.at, fault.id, fault.help]), fault]));
  return [...byEdit.values()]
    .reverse()
    .flatMap((fault) => (fault.at ? [{ related: [], ...fault } as WiringFault] : []));
}

export function faultsOf(wiring: Wiring): WiringFault[] {
  return wiring.once('all faults', () => allFaults(wiring));
}

export function faultsIn(wiring: Wiring, file: string): WiringFault[] {
  return faultsOf(wiring).filter(({ at }) => at.file === file);
}
