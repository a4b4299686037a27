import { isAssigned } from '../../fixes/index.js';
import { inputAt } from '../../frameworks/index.js';
import type { Application } from '../../model/applications/application.js';
import { appliedWith } from '../../model/applications/applied.js';
import { fieldsOf } from '../../model/applications/fields.js';
import type { Fault } from '../../model/rule.js';
import { declaredKinds } from '../../model/types/declared.js';
import { emittedType } from '../../model/types/emitted.js';
import { soleClass } from '../../model/types/kinds.js';
import { lookUp } from '../../symbols/scopes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, nameOf, textOf } from '../../syntax/nodes.js';
import { hasChecks, propertiesOf, type Property } from './checks.js';
import { maySet } from './entries.js';

/** A documented property is reported where it is declared. */
function isUnlisted(property: Property): boolean {
  const { checks, field } = property;
  return (
    checks.length === 0 &&
    property.isForeseeable &&
    !property.hasDefault &&
    appliedWith('offers', ...field.applications).length === 0
  );
}

function namesIn(pattern: Ast.BindingName): Ast.Node[] {
  const elements = ts.isObjectBindingPattern(pattern) ? pattern.elements : [];
  return elements.filter(({ dotDotDotToken }) => !dotDotDotToken).map(({ propertyName, name }) => propertyName ?? name);
}

/** The names that a handler reads from a parameter, until it writes to it or hands it to code that may. */
function readsOf(parameter: Ast.ParameterDeclaration): Ast.Node[] {
  const { name, parent: handler } = parameter;
  if (!ts.isIdentifier(name)) return namesIn(name);
  const body = ts.isMethodDeclaration(handler) ? handler.body : undefined;
  const reads: Ast.Node[] = [];
  for (const word of body ? descendants(body, ts.isIdentifier) : []) {
    const { parent } = word;
    const isMember = ts.isPropertyAccessExpression(parent) && parent.name === word;
    if (word.text !== name.text || isMember || !lookUp(word.text, word)?.declarations.includes(parameter)) continue;
    const isCalled = ts.isCallExpression(parent.parent) && parent.parent.expression === parent;
    if (ts.isPropertyAccessExpression(parent) && !isCalled && !isAssigned(parent)) reads.push(parent.name);
    else if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name))
      reads.push(...namesIn(parent.name));
    else break;
  }
  return reads;
}

/** What a handler wants from its input and a whitelist never lets through: a property that it reads, or all of them. */
export function* emptiedInput(application: Application): Generator<Fault<'strippedRead' | 'strippedAll'>> {
  const { project, site } = application;
  const { node } = site;
  const input = node && ts.isParameter(node) ? inputAt(application) : undefined;
  if (!node || !ts.isParameter(node) || input?.isKeyed !== false || input.source === 'custom') return;
  const type = soleClass(declaredKinds(project, node));
  const properties = type ? [...propertiesOf(project, type).values()] : [];
  const unlisted = properties.filter(isUnlisted);
  if (!type || unlisted.length === 0 || !fieldsOf(project, type).isWhole) return;
  const isBare = hasChecks(project, type) === false;
  const isEmptied = isBare && unlisted.length === properties.length;
  const reads = isEmptied ? [] : readsOf(node);
  const wanted = unlisted.flatMap((property) => {
    const read = reads.find((word) => textOf(word) === property.name);
    return read ? [{ property, read }] : [];
  });
  if ((!isEmptied && wanted.length === 0) || !maySet(project, 'whitelist')) return;
  if (!input.option('whitelist') || input.isOtherwisePiped !== false || input.option('expectedType') !== false) return;
  if (emittedType(project, node)?.is !== 'class') return;
  const data = { class: nameOf(type) ?? 'the class' };
  const pipe = { place: input.pipePlace, message: 'has the whitelist' };
  if (isEmptied) {
    const related = [{ place: type, message: 'has no validator' }, pipe];
    yield [node, 'strippedAll', data, { help: `add a validator to each property of ${data.class}`, related }];
  }
  for (const { property, read } of wanted) {
    const related = [{ place: property.node, message: 'has no validator' }, pipe];
    const help = `add a validator to it in ${data.class}`;
    yield [read, 'strippedRead', { ...data, property: property.name }, { help, related }];
  }
}
