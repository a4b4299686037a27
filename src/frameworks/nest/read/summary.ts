import { classValue, Env } from '../../../interpreter/index.js';
import type { Project } from '../../../model/project/project.js';
import { nodesOf } from '../../../symbols/symbols.js';
import { ts } from '../../../syntax/compiler.js';
import { hasModifier } from '../../../syntax/nodes.js';
import type { Brief } from './briefs.js';
import { explore } from './explore.js';
import { setUpReader } from './host.js';
import { ListReader } from './lists.js';

/** Works out a brief. The subject is an export's name and its file. */
export function summarize(project: Project, subject: string): Brief | undefined {
  const space = subject.indexOf(' ');
  const module = Object.assign(project.modules.load(subject.slice(space + 1)), { imported: true });
  const node = nodesOf(setUpReader(project).symbols.exportOf(module, subject.slice(0, space), 'code')).find(
    ts.isClassDeclaration,
  );
  if (!node || node.getSourceFile().isDeclarationFile || hasModifier(node, ts.SyntaxKind.DeclareKeyword))
    return undefined;
  const paths = explore(project, (run) => {
    const [reader, type] = [new ListReader(run), classValue(run, node, new Env())];
    reader.item('providers', type);
    return reader.item('imports', type);
  });
  const { providers: [provider] = [], imports: [entry] = [] } = (paths?.length === 1 && paths[0]) || {};
  return provider && entry && { token: provider.token, provider, entry };
}
