import { expect, test } from 'vitest';
import { type Dice, diceFor, failureOf, lint } from './programs.js';

// A random graph of modules holds several probes: a token that one module provides and another uses. Nest stops at its
// first fault, so it starts the graph once for each probe. attrlint reads them all at once, and must name the same tokens.

const MODULES = 5;
const PROBES = 6;
const LISTS = ['imports', 'providers', 'controllers', 'exports'] as const;

type Entry = [module: number, list: (typeof LISTS)[number] | 'middleware', text: string];
interface Probe {
  token: string;
  declarations: string;
  entries: Entry[];
}

const TOKENS = [
  (name: string) => `@Injectable() class ${name} {}`,
  (name: string) => `abstract class ${name} {}`,
  (name: string) => `const ${name} = '${name}';`,
  (name: string) => `const ${name} = Symbol('${name}');`,
  (name: string) => `const ${name} = Symbol.for('${name}');`,
];

const PROVIDERS = [
  (token: string) => `{ provide: ${token}, useValue: 1 }`,
  (token: string) => `{ provide: ${token}, useClass: Plain }`,
  (token: string) => `{ provide: ${token}, useFactory: async () => 1 }`,
  (token: string) => `{ provide: ${token}, useExisting: Reflector }`,
];

/** The ways to use a token: what is declared, and what the module lists. `C` is a class that injects `T`. */
const USES: [string, Entry[1], string][] = [
  ['CLASS', 'providers', 'C'],
  ['CLASS', 'providers', "{ provide: 'uses C', useClass: C }"],
  ['CLASS', 'providers', '{ provide: APP_GUARD, useClass: C }'],
  ['CLASS', 'providers', 'C, { provide: C, useValue: 1 }'],
  ['CLASS', 'providers', '{ provide: C, useValue: 1 }, C'],
  ['CLASS', 'providers', "{ provide: 'uses C', useFactory: () => new C() }"],
  ['CLASS', 'middleware', 'C'],
  ['CLASS @Injectable() class HeirC extends C {}', 'providers', 'HeirC'],
  ['CLASS class HeirC extends C {}', 'providers', 'HeirC'],
  ['CLASS @Injectable() class HeirC extends C { constructor(r: Reflector) { super(); } }', 'providers', 'HeirC'],
  ['CLASS @Controller() class HostC extends C {}', 'controllers', 'HostC'],
  ['CLASS @Controller() @UseGuards(C) class HostC {}', 'controllers', 'HostC'],
  ['CLASS @Controller() @UseGuards(new C()) class HostC {}', 'controllers', 'HostC'],
  ['CLASS @Controller() class HostC { @Get() @UseInterceptors(C) m() {} }', 'controllers', 'HostC'],
  ['CLASS @Controller() class HostC { @Get() @UseFilters(C) m() {} }', 'controllers', 'HostC'],
  ["CLASS @Controller() class HostC { @Get() m(@Query('q', C) q) {} }", 'controllers', 'HostC'],
  ['CLASS @Injectable() class HostC { @UsePipes(C) m() {} }', 'providers', 'HostC'],
  ['@Injectable() @Dependencies(T) class C { constructor(t) {} }', 'providers', 'C'],
  ['', 'providers', "{ provide: 'uses C', useFactory: (t) => t, inject: [T] }"],
  ['', 'providers', "{ provide: 'uses C', useFactory: () => 1, inject: [{ token: T, optional: true }] }"],
  ['', 'providers', "{ provide: 'uses C', useFactory: () => 1, inject: [T] }, { provide: 'uses C', useValue: 1 }"],
  ['', 'providers', "{ provide: 'uses C', useExisting: T }"],
  ['', 'exports', 'T'],
];

function probeOf({ below, chance, pick }: Dice, index: number): Probe {
  const [token, kind, owner] = [`Token${index}`, below(TOKENS.length), below(MODULES)];
  const optional = chance(12) ? '@Optional() ' : '';
  const injection = pick([
    `constructor(${optional}${kind < 2 ? 't: T' : '@Inject(T) t'}) {}`,
    `constructor(r: Reflector, ${optional}@Inject(forwardRef(() => T)) t) {}`,
    `${optional}@Inject(T) t;`,
  ]);
  const methods = 'use() {} canActivate() {} intercept() {} transform() {} catch() {}';
  const spell = (text: string) =>
    text
      .replace('CLASS', `@Injectable() class C { ${injection} ${methods} }`)
      .replace(/\bT\b/g, token)
      .replace(/C\b/g, `C${index}`);
  const [declared, list, use] = pick(USES);
  const provider = kind === 0 && chance(50) ? token : pick(PROVIDERS)(token);
  const entries: Entry[] = [[below(MODULES), list, spell(use)]];
  if (chance(90)) entries.push([owner, 'providers', provider]);
  if (entries.length > 1 && chance(80)) entries.push([owner, 'exports', chance(80) ? token : provider]);
  return { token, declarations: `${TOKENS[kind](token)} ${spell(declared)}`, entries };
}

/** A graph, as a function from its probes to its source. Modules are declared from the last to the first. */
function graphOf({ below, chance, pick }: Dice): (probes: Probe[]) => string {
  const all = Array.from({ length: MODULES }, (_, at) => at);
  const forms = all.map((at) => (at === 0 ? 'static' : pick(['static', 'static', 'dynamic', 'async', 'built'])));
  const globals = all.map(() => chance(18));
  const written = (at: number) => (forms[at] === 'static' ? `M${at}` : `M${at}.register({})`);
  const links = all.flatMap((to): Entry[] => {
    const parent = below(to || 1);
    return all.flatMap((from): Entry[] => {
      const isBack = from > to && forms[to] === 'static' && chance(10);
      if (!isBack && !(from < to && (from === parent || chance(25)))) return [];
      const spell = (text: string) => (isBack ? `forwardRef(() => ${text})` : text);
      const imported: Entry = [from, 'imports', spell(written(to))];
      return chance(40) ? [imported, [from, 'exports', spell(`M${to}`)]] : [imported];
    });
  });
  const second = chance(35) ? `await (await NestFactory.create(${written(1 + below(2))})).init();` : '';
  return (probes) => {
    const entries = [...links, ...probes.flatMap((probe) => probe.entries)];
    const modules = all.toReversed().map((at) => {
      const listed = (list: Entry[1]) =>
        entries.flatMap((entry) => (entry[0] === at && entry[1] === list ? entry[2] : []));
      const lists = LISTS.map((list) => `${list}: [${listed(list).join(', ')}]`).join(', ');
      const configure = `configure(consumer) { consumer.apply(${listed('middleware')}).forRoutes('x'); }`;
      const dynamic = `${lists}, global: ${globals[at]}`;
      if (forms[at] === 'static')
        return `${globals[at] ? '@Global()' : ''} @Module({ ${lists} }) class M${at} { ${configure} }`;
      if (forms[at] === 'built')
        return `const built${at} = new ConfigurableModuleBuilder()
          .setExtras({ isGlobal: ${globals[at]} }, (module, extras) => ({ ...module, global: extras.isGlobal })).build();
          @Module({ ${lists} }) class M${at} extends built${at}.ConfigurableModuleClass { ${configure} }`;
      const modifier = forms[at] === 'async' ? 'async' : '';
      return `@Module({}) class M${at} { static ${modifier} register(options) { return { module: M${at}, ${dynamic} }; } ${configure} }`;
    });
    return `class Plain {}
      ${probes.map(({ declarations }) => declarations).join('\n')}
      ${modules.join('\n')}
      export async function main() { const app = await NestFactory.create(M0); await app.init(); ${second} }`;
  };
}

test('a token is reported exactly when Nest does not start for want of it', async () => {
  const counts = { started: 0, failed: 0 };
  for (const dice of diceFor(12, 30)) {
    const sourceOf = graphOf(dice);
    const probes = Array.from({ length: PROBES }, (_, index) => probeOf(dice, index));
    const findings = lint(sourceOf(probes), 'resolvable-dependency');
    const [messages, helps] = [findings.map(({ message }) => message), findings.map(({ help }) => help)];
    expect(messages.filter((message) => !message.includes('Token'))).toEqual([]);
    for (const probe of probes) {
      const source = sourceOf([probe]);
      const failure = await failureOf(source);
      if (failure) expect.soft(failure, source).toMatch(/can't resolve dependencies|cannot export/);
      counts[failure ? 'failed' : 'started']++;
      // Tokens that one import would mend share a finding, which names the first of them.
      const isShared = () => lint(source, 'resolvable-dependency').some(({ help }) => helps.includes(help));
      const isReported = messages.some((message) => message.includes(probe.token)) || (!!failure && isShared());
      expect.soft(isReported, `${source}\n${failure}`).toBe(!!failure);
    }
  }
  expect(Math.min(counts.started, counts.failed)).toBeGreaterThan(40);
});
