import { takesContext } from '../../effects/shapes.js';
import { signatureOf } from '../../effects/signatures.js';
import { simulateAlone } from '../../effects/simulate.js';
import type { DecoratorMode } from '../../presets/format.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, type FunctionNode, parametersOf } from '../../syntax/nodes.js';
import type { Application } from './application.js';
import { appliedWith } from './applied.js';

/** A decorator that is compiled as the kind that it is not written for. */
export interface WrongMode {
  name: string;
  needs: DecoratorMode;
  /** A clause that follows "so". */
  consequence: string;
  /** The code that shows it. */
  evidence?: Ast.Node;
}

const KEY_TYPE = /^(string|symbol|PropertyKey|keyof \w+|\s|\|)+$/;
const MISREAD = {
  legacy: "it gets a context in place of the member's name, and no prototype",
  standard: "it gets the member's name in place of a context",
};

function declaredMode({ project, callee }: Application, code: FunctionNode): DecoratorMode | undefined {
  const type = parametersOf(code)[1]?.type?.getText();
  if (type && KEY_TYPE.test(type)) return 'legacy';
  if (type && /^(Class\w*)?DecoratorContext(<[^|]*>)?$/.test(type)) return 'standard';
  const signature = type ? undefined : signatureOf(project.symbols, callee);
  return signature && (signature.isStandard ? 'standard' : 'legacy');
}

/** It uses its second parameter, and never asks what that is, as one that serves both kinds must. */
function trustsSecond(code: FunctionNode): boolean {
  const name = parametersOf(code)[1]?.name;
  if (!name || !code.body) return false;
  if (!ts.isIdentifier(name)) return true;
  const uses = descendants(code.body, ts.isIdentifier).filter(({ text }) => text === name.text);
  const isTested = ({ parent }: Ast.Node): boolean =>
    ts.isTypeOfExpression(parent) || ts.isAssertionExpression(parent) || ts.isBinaryExpression(parent);
  return uses.length > 0 && !uses.some(isTested);
}

function shownByCode(application: Application, needs: DecoratorMode): WrongMode | undefined {
  const { project, use, effects, site, name } = application;
  const { code, failure } = effects;
  if (!code) return undefined;
  const declared = declaredMode(application, code);
  const completes = (): boolean => {
    const other = simulateAlone(project.reader, { ...use, site: { ...site, mode: needs } });
    return !other.failure && !other.uncalled;
  };
  if (failure?.applying) {
    const isMeant = (declared ?? (takesContext(code) ? 'standard' : 'legacy')) === needs;
    // Untyped code that throws of its own accord may be refusing the place, not the kind.
    if (!isMeant || (!declared && needs === 'legacy' && !failure.thrown.fault) || !completes()) return undefined;
    return { name, needs, consequence: 'it throws when the class is defined', evidence: failure.thrown.node };
  }
  const [, second, third] = parametersOf(code);
  const isMisread = declared === needs && site.kind !== 'class' && !third && trustsSecond(code) && completes();
  return isMisread ? { name, needs, consequence: MISREAD[needs], evidence: second } : undefined;
}

export function wrongMode(application: Application): WrongMode | undefined {
  const { site, node } = application;
  if (!site.mode || site.kind === 'parameter' || !ts.isDecorator(node)) return undefined;
  const needs = site.mode === 'legacy' ? 'standard' : 'legacy';
  for (const [applied, build] of appliedWith('build', application)) {
    const need = build.find(({ mode, when }) => mode === needs && applied.holds(when));
    if (need) return { name: applied.name, needs, consequence: need.consequence };
  }
  return shownByCode(application, needs);
}
