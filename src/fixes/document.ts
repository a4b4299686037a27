import type { Project } from '../model/project/project.js';
import type { Repair } from '../model/rule.js';
import type { ArgumentPath } from '../presets/format.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { descendants, textOf } from '../syntax/nodes.js';
import { appendItems } from './lists.js';
import { commentsIn, insert, replace, spanOf } from './text.js';

// These change the API document, and so the clients that are generated from it.

/** Gives a call an option that it lacks, such as `0.required`. */
export function addOption(call: Ast.CallExpression, path: ArgumentPath, value: string): Repair | undefined {
  const [position, name, ...deeper] = path.split('.');
  const options = call.arguments[Number(position)];
  const text = `${name}: ${value}`;
  const repair = { title: `Add ${text}`, safe: false };
  if (name === undefined || deeper.length > 0) return undefined;
  const { arguments: given } = call;
  if (given.some(ts.isSpreadElement)) return undefined;
  if (!options) {
    const added = [...Array<string>(Number(position) - given.length).fill('undefined'), `{ ${text} }`];
    const changes =
      given.length > 0 ? appendItems(given, added) : [insert(call.getSourceFile(), call.end - 1, added.join(', '))];
    return { ...repair, changes };
  }
  if (!ts.isObjectLiteralExpression(options)) return undefined;
  const { properties } = options;
  if (properties.some((property) => textOf(property.name) === name)) return undefined;
  const changes =
    properties.length > 0
      ? appendItems(properties, [text])
      : [insert(call.getSourceFile(), options.end - 1, ` ${text} `)];
  return { ...repair, changes };
}

/** Turns `Array<Order>` into `[Order]`, if that name is a class at run time too. */
export function bracketItem(project: Project, list: Ast.ExpressionWithTypeArguments): Repair | undefined {
  const [item] = list.typeArguments ?? [];
  if (!item || !ts.isTypeReferenceNode(item) || item.typeArguments || !ts.isIdentifier(item.typeName)) return undefined;
  const name = item.typeName.text;
  const source = list.getSourceFile();
  const model = project.shallowReader.symbols.classOf(item.typeName);
  const isTypeOnly = source.statements
    .filter(ts.isImportDeclaration)
    .flatMap((statement) => descendants(statement, ts.isIdentifier))
    .some((word) => word.text === name && ts.isTypeOnlyImportDeclaration(word.parent));
  const isLater = model?.getSourceFile() === source && model.end > list.pos;
  if (!model || isTypeOnly || isLater || commentsIn(spanOf(list)).length > 0) return undefined;
  return { title: `Write [${name}]`, safe: false, changes: [replace(list, `[${name}]`)] };
}
