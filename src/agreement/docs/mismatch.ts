import { bracketItem } from '../../fixes/index.js';
import type { Fault } from '../../model/rule.js';
import { showType } from '../../model/types/declared.js';
import type { Kind } from '../../model/types/kinds.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import type { Documented } from './documented.js';
import { difference, showDocumented } from './shapes.js';

export type DocsFault = 'status' | 'required' | 'type' | 'untyped' | 'noItems';

/** `Array<Order>` is `Array` at run time. */
export function lostItems(documented: Documented): Fault<'noItems'> | undefined {
  const { application, name } = documented.applied;
  const type = documented.option('type')?.result;
  const node = type?.node;
  if (!node || !ts.isExpressionWithTypeArguments(node) || type.origin !== '#Array') return undefined;
  if (documented.schemas.length > 0 || documented.option('enum')) return undefined;
  const fix = documented.option('list') ? undefined : bracketItem(application.project, node);
  const help = 'write the class of the items in brackets, as in [Order]';
  return [application.node, 'noItems', { decorator: name, type: node.getText() }, { help, fix }];
}

export function mismatch(
  source: Documented,
  documented: Kind[],
  declaration: Ast.Node,
  declared: Kind[],
): Fault<'type'> | undefined {
  const detail = difference(source.applied.application.project, documented, declared);
  return detail === undefined ? undefined : contradiction(source, documented, declaration, detail);
}

export function contradiction(
  {
    applied: {
      application: { project, node },
      name: decorator,
    },
  }: Documented,
  documented: Kind[],
  declaration: Ast.Node,
  detail = '',
): Fault<'type'> {
  const { type, name } = declaration as Ast.PropertyDeclaration;
  const subject = `${name.getText()}${ts.isMethodDeclaration(declaration) ? '() returns' : ' is'}`;
  const declared = `${subject} ${showType(project, declaration)}${detail}`;
  return [
    node,
    'type',
    { decorator, documented: showDocumented(documented), declared },
    {
      help: 'document the declared type, or correct the declaration',
      related: [{ place: type ?? declaration, message: 'declared here' }],
    },
  ];
}
