import type { ClassNode } from '../../model/project/hierarchy.js';
import { entryOf, leadsTo, progressAt } from '../../model/loading/order.js';
import type { Project } from '../../model/project/project.js';
import type { Fault } from '../../model/rule.js';
import type { SourceFile } from '../../model/source-file.js';
import type { Module } from '../../symbols/modules.js';
import { idOf } from '../../symbols/symbols.js';
import { ts } from '../../syntax/compiler.js';
import type { WiringFault, WiringFaultId } from './graph/faults.js';
import { consult, placeAt } from './oracle.js';

/** Whether a module has Nest's container call a class's constructor. */
export function isBuiltByContainer(project: Project, node: ClassNode): boolean {
  return consult(project, 'isBuilt', idOf(node));
}

/** Whether an import names a module, as its file loads, before the file of that module has run. */
function isReadEarly({ project, module }: SourceFile, { at, data, ifEarly }: WiringFault): boolean {
  const opened = (file: string): Module => Object.assign(project.modules.load(file), { imported: true });
  const isAtTop = module.parsed.source.statements.some(
    (node) => ts.isClassDeclaration(node) && node.pos <= at.start && at.end <= node.end,
  );
  if (!ifEarly || !isAtTop || !module.text.startsWith(data.other ?? '', at.start)) return false;
  return ifEarly.roots.map(opened).some((root) => {
    const main = entryOf(project, root);
    const entry = main && leadsTo(project, main, root) ? main : root;
    return progressAt(project, entry, module)?.evaluated.has(opened(ifEarly.file)) === false;
  });
}

/** What keeps an application from starting, of all that is mended in one file. */
export function unresolvedIn(file: SourceFile): Fault<WiringFaultId>[] {
  const { project, path } = file;
  const faults = consult(project, 'faults', path).filter((fault) => !fault.ifEarly || isReadEarly(file, fault));
  return faults.map(({ at, id, data, help, related }) => [
    placeAt(project, at),
    id,
    data,
    { help, related: related.map(({ at: other, message }) => ({ place: other && placeAt(project, other), message })) },
  ]);
}
