import type { Disk } from '../../files/disk.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { isFunction, isOperation, resultsOf, textOf, unwrap } from '../../syntax/nodes.js';
import { parse } from '../../syntax/parse.js';
import { lookUp } from '../scopes.js';
import type { Origin } from './build.js';

const UNKNOWN = 'unknown';
const MAX_HOPS = 8;

/** The initializer of a constant that is named just once more, so that nothing can have changed its value. */
function constantAt(name: Ast.Identifier): Ast.Expression | undefined {
  const [declaration] = lookUp(name.text, name)?.declarations ?? [];
  if (!declaration || !ts.isVariableDeclaration(declaration)) return undefined;
  let uses = 0;
  const count = (node: Ast.Node): void => {
    const isKey = ts.isPropertyAssignment(node.parent) && node.parent.name === node;
    if (ts.isIdentifier(node) && node.text === name.text && !isKey) uses++;
    ts.forEachChild(node, count);
  };
  ts.forEachChild(name.getSourceFile(), count);
  return uses === 2 ? declaration.initializer : undefined;
}

/** Follows constants, functions with one result, and `require('name')`, which stands for the name. */
function follow(written: Ast.Expression | undefined, hops = 0): Ast.Expression | typeof UNKNOWN {
  if (!written || hops > MAX_HOPS) return UNKNOWN;
  const node = unwrap(written);
  if (ts.isIdentifier(node)) return follow(constantAt(node), hops + 1);
  if (ts.isCallExpression(node))
    return /^require(\.resolve)?$/.test(node.expression.getText()) ? follow(node.arguments[0], hops + 1) : UNKNOWN;
  if (!isFunction(node)) return node;
  const results = resultsOf(node);
  return results.length === 1 ? follow(results[0], hops + 1) : UNKNOWN;
}

function exportOf({ statements }: Ast.SourceFile): Ast.Expression | undefined {
  const assigned = statements.flatMap((statement) => {
    if (ts.isExportAssignment(statement)) return [statement.expression];
    if (ts.isFunctionDeclaration(statement) && ts.getCombinedModifierFlags(statement) & ts.ModifierFlags.Default)
      return [statement as Ast.Node as Ast.Expression];
    const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    if (!node?.getText().startsWith('module.exports')) return [];
    return [
      isOperation(node, ts.SyntaxKind.EqualsToken) && node.left.getText() === 'module.exports' ? node.right : undefined,
    ];
  });
  return assigned.length === 1 ? assigned[0] : undefined;
}

/** A value in a configuration file, JSON or JavaScript, as far as it is written out. It may be absent or unknown. */
export class Setting {
  private constructor(
    readonly file: string,
    private readonly node: Ast.Expression | typeof UNKNOWN | undefined,
    private readonly key = '',
    private readonly holder?: Ast.Node,
  ) {}

  static read(disk: Disk, file: string): Setting {
    const isScript = /\.[cm]?[jt]s$/.test(file);
    const { source, problem } = parse(isScript ? file : `${file}.json`, disk.read(file).text ?? '');
    const [first] = source.statements;
    const json = first && ts.isExpressionStatement(first) ? first.expression : undefined;
    return new Setting(file, problem ? UNKNOWN : follow(isScript ? exportOf(source) : json));
  }

  get isAbsent(): boolean {
    return this.node === undefined;
  }

  get value(): string | boolean | undefined {
    const { node } = this;
    if (node === undefined || node === UNKNOWN) return undefined;
    if (ts.isStringLiteralLike(node)) return node.text;
    return node.kind === ts.SyntaxKind.TrueKeyword || (node.kind === ts.SyntaxKind.FalseKeyword ? false : undefined);
  }

  get text(): string | undefined {
    return typeof this.value === 'string' ? this.value : undefined;
  }

  /** The elements of an array or the values of an object. Anything else is its own only item. */
  items(of: 'array' | 'object' = 'array'): Setting[] {
    const { node, file, key } = this;
    if (node === undefined) return [];
    if (node !== UNKNOWN && of === 'object' && ts.isObjectLiteralExpression(node))
      return node.properties.map(({ name }) => this.at(textOf(name) ?? ''));
    if (node === UNKNOWN || !ts.isArrayLiteralExpression(node)) return [this];
    return node.elements.map((element) => new Setting(file, follow(element), key, element));
  }

  get origin(): Origin {
    const { file, key, holder } = this;
    return { file, option: key, span: holder && { start: holder.getStart(), end: holder.end } };
  }

  /** A boolean, or the default if it is absent. */
  flag(otherwise: boolean | undefined): boolean | undefined {
    if (this.isAbsent) return otherwise;
    return typeof this.value === 'boolean' ? this.value : undefined;
  }

  /** A property, by a path such as `jsc.target`. */
  at(path: string): Setting {
    return path.split('.').reduce<Setting>((setting, key) => setting.property(key), this);
  }

  private property(key: string): Setting {
    const { node, file } = this;
    if (node === undefined || this.value !== undefined) return new Setting(file, undefined, key);
    if (node === UNKNOWN || !ts.isObjectLiteralExpression(node)) return new Setting(file, UNKNOWN, key);
    const found = node.properties.findLast(({ name }) => (textOf(name) ?? key) === key);
    if (!found) return new Setting(file, undefined, key);
    if (ts.isShorthandPropertyAssignment(found)) return new Setting(file, follow(found.name), key, found);
    const isPlain = ts.isPropertyAssignment(found) && textOf(found.name) === key;
    return new Setting(file, isPlain ? follow(found.initializer) : UNKNOWN, key, found);
  }
}
