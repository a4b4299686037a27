import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Finding, Span } from '../engine/finding.js';
import { fingerprinter } from './fingerprint.js';
import { lineHasher } from './line-hash.js';
import { type Report, type RuleInfo, checkName, findingsOf, severityName } from './report.js';
import { count, toJson } from './text.js';

const ROOT = '%SRCROOT%';
/** GitHub rejects a file with more results. */
const MAX_RESULTS = 25_000;
/** It keeps this many locations of a result, and rejects a file with ten times as many. */
const MAX_LOCATIONS = 100;

type Located = Finding & { filePath: string };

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

/** GitHub shows a related location only if the message links to it. */
function messageOf(message: string, related: NonNullable<Finding['related']>): { text: string } {
  const links = related.map((at, id) => {
    const name = path
      .basename(at.filePath)
      .replace(/[\\[\]]/g, '\\$&')
      .replace(/[{}]/g, '$&$&');
    return `[${name}:${at.line}](${id}): ${plain(at.message).text}`;
  });
  return { text: [plain(message).text, ...links].join('\n') };
}

function fingerprinterOf(report: Report): (finding: Located) => object {
  const fingerprint = fingerprinter();
  let file: { path: string; hashOf: (line: number) => string | undefined; taken: Set<string> } | undefined;
  return (finding) => {
    const { filePath, line } = finding;
    if (file?.path !== filePath) {
      const text = report.rawTextOf?.(filePath) ?? report.textOf(filePath) ?? '';
      file = { path: filePath, hashOf: lineHasher(text), taken: new Set() };
    }
    const own = fingerprint(report.nameOf(filePath), finding);
    // GitHub tells alerts apart by file, rule and this hash, so a rule's second finding on a line needs another.
    const isFirst = file.taken.size < file.taken.add(`${checkName(finding)} ${line}`).size;
    const lineHash = isFirst ? file.hashOf(line) : undefined;
    return { primaryLocationLineHash: lineHash ?? `${own.slice(0, 16)}:1`, 'attrlint/v1': own };
  };
}

/** Errors are kept before warnings, and the order stays. */
function withinLimit(findings: Located[]): Located[] {
  if (findings.length <= MAX_RESULTS) return findings;
  const kept = new Set(findings.toSorted((a, b) => b.severity - a.severity).slice(0, MAX_RESULTS));
  return findings.filter((finding) => kept.has(finding));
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
  const all = findingsOf(report.results);
  const findings = withinLimit(all);
  const omitted = all.length - findings.length;
  const warnings =
    omitted > 0
      ? [
          `The report leaves out ${count(omitted, 'finding')}, since GitHub takes at most ${count(MAX_RESULTS, 'result')}. --format json has all.`,
        ]
      : [];
  for (const warning of warnings) report.warn?.(warning);
  const others = OTHER_CHECKS.filter(({ name }) => findings.some((finding) => checkName(finding) === name));
  const rules = [...report.rules, ...others];
  const fingerprints = fingerprinterOf(report);
  const results = findings.map((finding) => {
    const related = finding.related?.slice(0, MAX_LOCATIONS - 1);
    return {
      ruleId: checkName(finding),
      ruleIndex: rules.findIndex(({ name }) => name === checkName(finding)),
      level: severityName(finding),
      message: messageOf(finding.message, related ?? []),
      locations: [locate(finding)],
      relatedLocations: related?.map((at, id) => ({ id, ...locate(at), message: plain(at.message) })),
      partialFingerprints: fingerprints(finding),
    };
  });
  const crashes = report.results.flatMap(({ filePath, crashes }) =>
    crashes.map(({ ruleId, message }) => ({
      level: 'error',
      message: plain(`${ruleId ?? 'The analysis'} failed: ${message}`),
      locations: [{ physicalLocation: { artifactLocation: artifact(filePath) } }],
    })),
  );
  const notifications = [...crashes, ...warnings.map((text) => ({ level: 'warning', message: plain(text) }))];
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
        invocations: [{ executionSuccessful: crashes.length === 0, toolExecutionNotifications: notifications }],
        originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(path.join(report.base, path.sep)).href } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  });
}
