import path from 'node:path';
import { formatJson, formatTable, totalUses } from '../report/list.js';
import { type Flags, chooseFormat } from './arguments.js';
import { nameOf, reportCrashes, startRun, tellWarnings } from './run.js';
import { emit, tell } from './terminal.js';

export async function list(paths: string[], flags: Flags): Promise<number> {
  const format = chooseFormat(flags, ['table', 'json']);
  const { runner, files } = await startRun(paths, flags);
  const results = runner.check(files, { uses: true });
  runner.save();
  tellWarnings(runner, flags);
  const uses = totalUses(results, (origin) => {
    const name = path.isAbsolute(origin) ? nameOf(origin) : origin;
    return name === origin || name.startsWith('../') ? name : `./${name}`;
  });
  emit(format === 'json' ? formatJson(uses) : formatTable(uses), flags['output-file']);

  let status = 0;
  for (const { filePath, findings } of results) {
    for (const { message, severity } of findings.filter(({ fatal }) => fatal)) {
      tell(`attrlint: ${nameOf(filePath)}: ${message}`);
      if (severity === 2) status = 1;
    }
  }
  return reportCrashes(results) ? 2 : status;
}
