import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Span } from '../engine/finding.js';
import { fingerprinter } from './fingerprint.js';
import { type Report, type RuleInfo, checkName, findingsOf, severityName } from './report.js';
import { toJson } from './text.js';

const ROOT = '%SRCROOT%';

/** SARIF wants a rule for every result. */
const OTHER_CHECKS: RuleInfo[] = [
  { name: 'fatal', summary: 'A file could not be read or parsed.', severity: 'error' },
  { name: 'unused-disable', summary: 'A disable comment suppresses nothing.', severity: 'warn' },
];

/** SARIF reads `{0}` as a placeholder and `[text](target)` as a link. */
function plain(text: string): { text: string } {
  const unlinked = text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text;
  return { text: unlinked.replace(/[{}]/g, '$&$&') };
}

function describeRule({ name, summary, severity }: RuleInfo, hasPage: boolean): object {
  return {
    id: name,
    shortDescription: plain(summary),
    fullDescription: plain(summary),
    help: plain(hasPage ? `${summary} Run "npx attrlint explain ${name}" for the reasons and examples.` : summary),
    defaultConfiguration: { enabled: severity !== 'off', level: severity === 'error' ? 'error' : 'warning' },
  };
}

/** SARIF 2.1.0. */
export function format(report: Report): string {
  const artifact = (filePath: string): object => ({
    uri: report.nameOf(filePath).split('/').map(encodeURIComponent).join('/'),
    uriBaseId: ROOT,
  });
  const locate = ({ filePath, line, column, endLine, endColumn }: Span & { filePath: string }): object => ({
    physicalLocation: {
      artifactLocation: artifact(filePath),
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  });
  const findings = findingsOf(report.results);
  const others = OTHER_CHECKS.filter(({ name }) => findings.some((finding) => checkName(finding) === name));
  const rules = [...report.rules, ...others];
  const fingerprint = fingerprinter();
  const results = findings.map((finding) => ({
    ruleId: checkName(finding),
    ruleIndex: rules.findIndex(({ name }) => name === checkName(finding)),
    level: severityName(finding),
    message: plain(finding.message),
    locations: [locate(finding)],
    relatedLocations: finding.related?.map((at, id) => ({ id, ...locate(at), message: plain(at.message) })),
    partialFingerprints: { 'attrlint/v1': fingerprint(report.nameOf(finding.filePath), finding) },
  }));
  const crashes = report.results.flatMap(({ filePath, crashes }) =>
    crashes.map(({ ruleId, message }) => ({
      level: 'error',
      message: plain(`${ruleId ?? 'The analysis'} failed: ${message}`),
      locations: [{ physicalLocation: { artifactLocation: artifact(filePath) } }],
    })),
  );
  const driver = {
    name: 'attrlint',
    version: report.version,
    rules: rules.map((rule) => describeRule(rule, !others.includes(rule))),
  };
  return toJson({
    $schema: 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver },
        invocations: [{ executionSuccessful: crashes.length === 0, toolExecutionNotifications: crashes }],
        originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(path.join(report.base, path.sep)).href } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  });
}
