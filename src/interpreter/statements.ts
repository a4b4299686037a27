import { type Ast, ts } from '../syntax/compiler.js';
import { classValue } from './classes.js';
import { evaluate, placeOf } from './expressions.js';
import { chainOf, elementsOf, enumerableKeys } from './objects.js';
import { equals } from './operators.js';
import { type Run, Thrown } from './run.js';
import { enumValue } from './statics.js';
import { Obj, type Value } from './values.js';
import { declare, Env, writeVariable } from './variables.js';

/** How a statement ends, if not by reaching its end. */
export interface Jump {
  kind: 'return' | 'break' | 'continue';
  label?: string;
  value?: Value;
}

export function executeAll(run: Run, statements: readonly Ast.Statement[], env: Env): Jump | undefined {
  for (const statement of statements) {
    const jump = execute(run, statement, env);
    if (jump) return jump;
  }
  return undefined;
}

function declareAll(run: Run, list: Ast.VariableDeclarationList, env: Env): void {
  for (const { name, initializer } of list.declarations) {
    if (initializer || list.flags & ts.NodeFlags.BlockScoped)
      declare(run, name, initializer && evaluate(run, initializer, env), env);
  }
}

/** Runs the turns of a loop. `next` prepares a turn, or says that there is none. */
function loop(run: Run, node: Ast.IterationStatement, next: () => Env | undefined): Jump | undefined {
  const label = ts.isLabeledStatement(node.parent) ? node.parent.label.text : undefined;
  for (let env; (env = next());) {
    const jump = execute(run, node.statement, env);
    if (!jump) continue;
    if (jump.kind === 'return' || (jump.label && jump.label !== label)) return jump;
    if (jump.kind === 'break') break;
  }
  return undefined;
}

function eachLoop(run: Run, node: Ast.ForInOrOfStatement, env: Env): Jump | undefined {
  const source = evaluate(run, node.expression, env);
  let { items, open }: ReturnType<typeof elementsOf> = { items: [] };
  run.node = node.expression;
  if (ts.isForOfStatement(node)) ({ items, open } = elementsOf(run, source));
  else if (source instanceof Obj) items = chainOf(source).links.flatMap((link) => enumerableKeys(run, link));
  else if (typeof source === 'object' && source)
    [items, open] = [[run.unknownBy(source)], run.unknownBy(source).reason];
  run.task.shortened ??= open;
  if (open && !run.decide(open)) return undefined;
  const { initializer } = node;
  let index = 0;
  return loop(run, node, () => {
    if (index >= items.length) return undefined;
    const [turn, item] = [new Env(env, env.node && node), items[index++]];
    if (!ts.isVariableDeclarationList(initializer)) placeOf(run, initializer, turn).write(item);
    else for (const { name } of initializer.declarations) declare(run, name, item, turn);
    return turn;
  });
}

function conditionalLoop(
  run: Run,
  node: Ast.ForStatement | Ast.WhileStatement | Ast.DoStatement,
  env: Env,
): Jump | undefined {
  const { initializer, condition, incrementor } = ts.isForStatement(node)
    ? node
    : { initializer: undefined, condition: node.expression, incrementor: undefined };
  if (initializer && ts.isVariableDeclarationList(initializer)) declareAll(run, initializer, env);
  else if (initializer) evaluate(run, initializer, env);
  let [first, guessed] = [true, false];
  return loop(run, node, () => {
    // One turn on an assumption stands for any number of them.
    if (guessed) return undefined;
    if (!first && incrementor) evaluate(run, incrementor, env);
    const before = run.task.decisions.length;
    const goesOn = !condition || (first && ts.isDoStatement(node)) || run.truthy(evaluate(run, condition, env));
    [first, guessed] = [false, run.task.decisions.length > before];
    if (guessed) run.task.shortened ??= run.task.doubt;
    return goesOn ? new Env(env, env.node && node) : undefined;
  });
}

function choose(run: Run, node: Ast.SwitchStatement, env: Env): Jump | undefined {
  const value = evaluate(run, node.expression, env);
  const { clauses } = node.caseBlock;
  let start = clauses.findIndex(
    (clause) => ts.isCaseClause(clause) && run.truthy(equals(run, value, evaluate(run, clause.expression, env))),
  );
  if (start < 0) start = clauses.findIndex(ts.isDefaultClause);
  const jump =
    start < 0
      ? undefined
      : executeAll(
          run,
          clauses.slice(start).flatMap((clause) => clause.statements),
          env,
        );
  return jump?.kind === 'break' && !jump.label ? undefined : jump;
}

function attempt(run: Run, { tryBlock, catchClause, finallyBlock }: Ast.TryStatement, env: Env): Jump | undefined {
  const guarded = (block: Ast.Block): Jump | Thrown | undefined => {
    try {
      return execute(run, block, env);
    } catch (error) {
      if (error instanceof Thrown) return error;
      throw error;
    }
  };
  let end = guarded(tryBlock);
  if (end instanceof Thrown && catchClause) {
    if (catchClause.variableDeclaration)
      declare(run, catchClause.variableDeclaration.name, run.unknown('run-time', 'a caught error'), env);
    end = guarded(catchClause.block);
  }
  end = (finallyBlock && execute(run, finallyBlock, env)) ?? end;
  if (end instanceof Thrown) throw end;
  return end;
}

export function execute(run: Run, node: Ast.Statement, env: Env): Jump | undefined {
  run.step();
  if (ts.isExpressionStatement(node)) return void evaluate(run, node.expression, env);
  if (ts.isVariableStatement(node)) return void declareAll(run, node.declarationList, env);
  if (ts.isReturnStatement(node))
    return { kind: 'return', value: node.expression && evaluate(run, node.expression, env) };
  if (ts.isBlock(node)) return executeAll(run, node.statements, env);
  if (ts.isIfStatement(node)) {
    const branch = run.truthy(evaluate(run, node.expression, env)) ? node.thenStatement : node.elseStatement;
    return branch && execute(run, branch, env);
  }
  if (ts.isThrowStatement(node)) {
    run.node = node;
    throw new Thrown(run.where());
  }
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) return eachLoop(run, node, env);
  if (ts.isForStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node))
    return conditionalLoop(run, node, env);
  if (ts.isSwitchStatement(node)) return choose(run, node, env);
  if (ts.isTryStatement(node)) return attempt(run, node, env);
  if (ts.isBreakOrContinueStatement(node))
    return { kind: ts.isBreakStatement(node) ? 'break' : 'continue', label: node.label?.text };
  if (ts.isLabeledStatement(node)) {
    const jump = execute(run, node.statement, env);
    return jump?.label === node.label.text ? undefined : jump;
  }
  if (ts.isClassDeclaration(node) && node.name) writeVariable(run, node.name, classValue(run, node, env), env, true);
  if (ts.isEnumDeclaration(node)) writeVariable(run, node.name, enumValue(run, [node], env), env, true);
  return undefined;
}
