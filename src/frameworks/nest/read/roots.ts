import { Argument } from '../../../model/applications/argument.js';
import { isDeclaredName } from '../../../model/project/names.js';
import type { Project } from '../../../model/project/project.js';
import { moduleOf } from '../../../symbols/modules.js';
import { lookUp } from '../../../symbols/scopes.js';
import { nodesOf } from '../../../symbols/symbols.js';
import { type Ast, ts } from '../../../syntax/compiler.js';
import { descendants, isFunction, isOperation, lastName, parametersOf, unwrap } from '../../../syntax/nodes.js';
import type { RootFact, Setting } from '../facts.js';
import { atOf } from './explore.js';
import { setUpReader } from './host.js';
import { listsOfElement } from './lists.js';
import { settingOf } from './settings.js';

const KINDS: Record<string, RootFact['kind'] | undefined> = {
  '@nestjs/core#NestFactory.create': 'http',
  '@nestjs/core#NestFactory.createMicroservice': 'microservice',
  '@nestjs/core#NestFactory.createApplicationContext': 'context',
  '@nestjs/core#repl': 'context',
  'nest-commander#CommandFactory.run': 'context',
  'nest-commander#CommandFactory.runWithoutClosing': 'context',
  'nest-commander#CommandFactory.createWithoutRunning': 'context',
};

/** What the text of a file that makes an application has. */
export const STARTS = /NestFactory|CommandFactory|\brepl\b/;
const TEST_START = /\bcreateNest(Application|Microservice)\b/;

const ROUTERS: Record<string, RootFact['router']> = {
  '@nestjs/platform-express#ExpressAdapter': 'express',
  '@nestjs/platform-fastify#FastifyAdapter': 'fastify',
};

/** These give the application back. */
const CHAINS = /^(use\w*|set\w*|enable\w*|disable|init|engine)$/;
const SERVES = /^(listen|init|startAllMicroservices|getHttp\w+)$/;
/** Packages that take an application and attach nothing to its handlers. */
const HARMLESS =
  /^(@nestjs\/|@sentry\/|@opentelemetry\/|class-validator$|node:|supertest$|nestjs-(pino|i18n|spelunker)$|@scalar\/)/;
const MAX_HOPS = 6;

export function calleeLabel({ shallowReader }: Project, { expression }: Ast.CallExpression): string | undefined {
  const target = shallowReader.symbols.resolve(expression);
  return target?.kind === 'external' ? `${target.module}#${target.name}` : undefined;
}

/** Whether a node runs each time that another does, which it follows in one function or in one that is called. */
function runsAlways(node: Ast.Node, scope: Ast.Node | undefined): boolean {
  const isFork = (at: Ast.Node): boolean =>
    ts.isIfStatement(at) ||
    ts.isConditionalExpression(at) ||
    ts.isIterationStatement(at, false) ||
    ts.isSwitchStatement(at) ||
    ts.isCatchClause(at) ||
    isFunction(at) ||
    (ts.isBinaryExpression(at) && at.operatorToken.kind !== ts.SyntaxKind.EqualsToken);
  const fork = ts.findAncestor(node.parent, isFork);
  return !fork || !!ts.findAncestor(scope, (at) => at === fork);
}

/** Follows an application from the call that makes it to the calls that set it up. */
class Trail {
  readonly settings = new Map<Ast.Node, Setting>();
  escapes: RootFact['escapes'];
  listens = false;
  private readonly seen = new Set<Ast.Node>();

  constructor(private readonly project: Project) {}

  /** `value` is the application, or a promise of it. */
  follow(value: Ast.Node, isSure: boolean, hops = 0): void {
    const { parent } = value;
    if (this.seen.size === this.seen.add(value).size) return;
    if (ts.isAwaitExpression(parent) || (ts.isExpression(parent) && unwrap(parent) !== parent))
      return this.follow(parent, isSure, hops);
    if (ts.isPropertyAccessExpression(parent) && parent.expression === value) return this.member(parent, isSure, hops);
    if (ts.isVariableDeclaration(parent)) return this.variable(parent.name, value, isSure, hops);
    if (isOperation(parent, ts.SyntaxKind.EqualsToken)) {
      if (parent.right === value) this.variable(parent.left, value, isSure, hops);
    } else if (ts.isCallExpression(parent)) {
      this.argument(parent, parent.arguments.indexOf(value as Ast.Expression), isSure, hops);
    } else if (
      !ts.isExpressionStatement(parent) &&
      !ts.isIfStatement(parent) &&
      !ts.isPrefixUnaryExpression(parent) &&
      !ts.isTypeNode(parent)
    ) {
      this.escapes ??= 'project';
    }
  }

  private member(access: Ast.PropertyAccessExpression, isSure: boolean, hops: number): void {
    const call = access.parent;
    if (!ts.isCallExpression(call) || call.expression !== access) return;
    this.listens ||= SERVES.test(access.name.text);
    const [callback] = call.arguments;
    if (access.name.text === 'then')
      return this.enter(
        callback && nodesOf(this.project.symbols.resolve(callback)).concat(unwrap(callback)),
        0,
        isSure,
        hops,
      );
    const setting = settingOf(this.project, call);
    if (setting) this.settings.set(call, isSure ? setting : { ...setting, isUnsure: true });
    if (CHAINS.test(access.name.text)) this.follow(call, isSure, hops);
  }

  private variable(name: Ast.Node, from: Ast.Node, isSure: boolean, hops: number): void {
    const binding = ts.isIdentifier(name) ? lookUp(name.text, name) : undefined;
    if (!binding || ts.isSourceFile(binding.scope)) this.escapes ??= 'project';
    for (const word of binding ? descendants(binding.scope, ts.isIdentifier) : []) {
      const isUse =
        word.text === binding?.name && (!isDeclaredName(word) || ts.isShorthandPropertyAssignment(word.parent));
      const isProperty = ts.isPropertyAccessExpression(word.parent) && word.parent.name === word;
      if (isUse && !isProperty && lookUp(word.text, word) === binding)
        this.follow(word, isSure && runsAlways(word, from), hops);
    }
  }

  private argument(call: Ast.CallExpression, index: number, isSure: boolean, hops: number): void {
    const target = this.project.shallowReader.symbols.resolve(call.expression);
    if (target?.kind !== 'external') this.enter(nodesOf(target), index, isSure, hops);
    else if (!HARMLESS.test(target.module)) this.escapes = 'package';
  }

  private enter(declarations: Ast.Node[] | undefined, index: number, isSure: boolean, hops: number): void {
    const code = declarations?.findLast(isFunction);
    const parameter = code && parametersOf(code)[index];
    if (!code?.body || hops >= MAX_HOPS) this.escapes ??= 'project';
    else if (parameter) this.variable(parameter.name, parameter, isSure, hops + 1);
  }
}

function routerOf(project: Project, call: Ast.CallExpression): RootFact['router'] {
  const adapter = Argument.ofCall(setUpReader(project), call).at('1');
  const made = adapter.making?.callee.origin;
  if (made !== undefined) return ROUTERS[made];
  const isOptions = adapter.kind === 'undefined' || (adapter.kind === 'object' && !adapter.instanceOf);
  return isOptions ? 'express' : undefined;
}

export function rootOf(project: Project, call: Ast.CallExpression): RootFact | undefined {
  const [module] = call.arguments;
  const kind = KINDS[calleeLabel(project, call) ?? ''];
  if (!module || !kind) return undefined;
  const trail = new Trail(project);
  if (kind !== 'context') trail.follow(call, true);
  return {
    kind,
    lists: listsOfElement(project, 'imports', module),
    router: kind === 'http' ? routerOf(project, call) : undefined,
    settings: [...trail.settings.values()],
    escapes: trail.escapes,
    ...(!trail.listens && !trail.escapes && { isIdle: true }),
    at: atOf(module),
  };
}

/** Whether a call is made on the application of a test. */
export function isOnTestApplication(project: Project, { expression }: Ast.CallExpression): boolean {
  const owner = ts.isPropertyAccessExpression(expression) ? unwrap(expression.expression) : undefined;
  const binding = owner && ts.isIdentifier(owner) ? lookUp(owner.text, owner) : undefined;
  if (!binding || binding.declarations.some(ts.isParameter)) return false;
  const module = moduleOf(expression);
  return project.memo(
    'makes only test applications',
    module,
    () =>
      module.callsNear(TEST_START).some((call) => TEST_START.test(lastName(call.expression) ?? '')) &&
      !module.callsNear(STARTS).some((call) => KINDS[calleeLabel(project, call) ?? '']),
  );
}
