import { formatRoutesJson, formatRoutesTable } from '../report/routes.js';
import { type Flags, chooseFormat } from './arguments.js';
import { nameOf, reportCrashes, startRun, tellWarnings } from './run.js';
import { emit } from './terminal.js';

export async function listRoutes(paths: string[], flags: Flags): Promise<number> {
  const format = chooseFormat(flags, ['table', 'json']) === 'json' ? formatRoutesJson : formatRoutesTable;
  const { runner, files } = await startRun(paths, flags);
  const { routes, crashes } = runner.routes(files);
  runner.save();
  tellWarnings(runner, flags);
  emit(format(routes, nameOf), flags['output-file']);
  const failed = crashes.map(({ filePath, message }) => ({ filePath, crashes: [{ ruleId: null, message }] }));
  return reportCrashes(failed) ? 2 : 0;
}
