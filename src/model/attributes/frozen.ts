import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, isFunction, lastName, parametersOf, textOf, unwrap } from '../../syntax/nodes.js';
import { type ClassNode, lineageOf } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import type { Answer } from '../types/parameter-types.js';
import { builtInCalled, definitionsBy } from './definitions.js';
import { memberOfThis } from './members.js';

const MAX_CALLS = 3;

function any(answers: readonly Answer[]): Answer {
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

/** Reads what the constructors of one class do to its instance. */
class Construction {
  constructor(
    private readonly project: Project,
    private readonly classes: readonly ClassNode[],
  ) {}

  /** Whether a function freezes `subject`, which is `this` or the name of a parameter. */
  freezes({ body }: Ast.FunctionLikeDeclaration, subject: string, depth = 0): Answer {
    if (!body || depth > MAX_CALLS) return false;
    const calls = descendants(body, ts.isCallExpression, (node) => !ts.isClassLike(node));
    return any(
      calls.map((call) => {
        const answer = this.callFreezes(call, subject, depth);
        const runs = answer !== false && this.runs(call, body);
        return runs === false ? false : runs && answer;
      }),
    );
  }

  private callFreezes(call: Ast.CallExpression, subject: string, depth: number): Answer {
    const isSubject = (written: Ast.Expression): boolean => {
      const node = unwrap(written);
      // These give their first argument back.
      const isChained = ts.isCallExpression(node) && /^(assign|definePropert)/.test(builtInCalled(node) ?? '');
      return isChained ? node.arguments.slice(0, 1).some(isSubject) : node.getText() === subject;
    };
    const index = call.arguments.findIndex(isSubject);
    const builtIn = builtInCalled(call);
    if (builtIn) {
      if (index !== 0 || builtIn === 'freeze') return index === 0;
      // A definition that `ownMembers` cannot put a name to may lock any member.
      const isUnseen = definitionsBy(call).some(
        ({ name, writable }) => writable !== 'yes' && (!name || subject !== 'this'),
      );
      return isUnseen ? undefined : false;
    }
    const method = subject === 'this' ? memberOfThis(call.expression) : undefined;
    if (method === undefined && index < 0) return false;
    const candidates =
      method === undefined
        ? nodesOf(this.project.symbols.resolve(call.expression))
        : this.classes.flatMap(({ members }) => members.filter(({ name }) => textOf(name) === method));
    const callee = candidates.filter(isFunction).find(({ body }) => body);
    if (!callee) return /freeze|read_?only|immutable/i.test(lastName(call.expression) ?? '') ? undefined : false;
    const inside = method === undefined ? textOf(parametersOf(callee)[index]?.name) : 'this';
    return inside !== undefined && this.freezes(callee, inside, depth + 1);
  }

  /** Whether a call is made each time that its function's body runs for this class. */
  private runs(call: Ast.Node, body: Ast.Node): Answer {
    let statement = ts.isStatement(call.parent) ? call.parent : call;
    if (ts.isBlock(statement.parent) && statement.parent !== body) statement = statement.parent;
    const { parent } = statement;
    if (ts.isIfStatement(parent) && parent.thenStatement === statement) {
      const isBuilt = this.isBuilt(parent.expression);
      return isBuilt && parent.parent !== body ? undefined : isBuilt;
    }
    const mayLeave = descendants(body, ts.isReturnStatement).some(({ end }) => end <= call.pos);
    return statement === body || (parent === body && !mayLeave) || undefined;
  }

  /** The value of `new.target === Class` or `this.constructor === Class`. */
  private isBuilt(written: Ast.Expression): Answer {
    const test = unwrap(written);
    if (!ts.isBinaryExpression(test) || !/^===?$/.test(test.operatorToken.getText())) return undefined;
    const sides = [test.left, test.right];
    const [other, ...more] = sides.filter((side) => !/^(new\.target|this\.constructor)$/.test(unwrap(side).getText()));
    const type = other && more.length === 0 ? this.project.symbols.classOf(other) : undefined;
    return type && type === this.classes[0];
  }
}

/** Whether the constructor of a class, or of a base, freezes the instance. */
export function isFrozenByConstructor(project: Project, node: ClassNode): Answer {
  const { classes } = lineageOf(project, node);
  const construction = new Construction(project, classes);
  const constructors = classes.flatMap(({ members }) => members.filter(ts.isConstructorDeclaration));
  return any(constructors.map((code) => construction.freezes(code, 'this')));
}
