import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import * as compact from '../../src/report/compact.js';
import { unifiedDiff } from '../../src/report/diff.js';
import * as github from '../../src/report/github.js';
import * as gitlab from '../../src/report/gitlab.js';
import * as json from '../../src/report/json.js';
import { lineHasher } from '../../src/report/line-hash.js';
import { formatTable, totalUses } from '../../src/report/list.js';
import * as pretty from '../../src/report/pretty.js';
import * as sarif from '../../src/report/sarif.js';

const SOURCE = 'class Admin {\n  @Timed()\n  @UseGuards(AdminGuard)\n  wipe() {}\n}\n';
const span = (line, column, endColumn) => ({ line, column, endLine: line, endColumn });
const lost = {
  ...span(2, 3, 11),
  ruleId: 'no-lost-metadata',
  severity: 2,
  message: 'The guard never runs.',
  label: 'replaces the method',
  help: 'move @Timed below @UseGuards',
  subject: 'Admin.wipe @Timed',
  related: [{ ...span(3, 3, 25), filePath: '/app/admin.ts', message: 'is lost' }],
};

function report(findings, { name = 'admin.ts', text = SOURCE, ...more } = {}) {
  return {
    results: [{ filePath: `/app/${name}`, findings, attributeClasses: 1, applications: 1200, crashes: [] }],
    files: 1,
    rules: [{ name: 'no-lost-metadata', summary: 'Keep metadata.', severity: 'error' }],
    version: '1.2.3',
    color: false,
    base: '/app',
    nameOf: (filePath) => filePath.slice('/app/'.length),
    textOf: () => text,
    ...more,
  };
}

describe('pretty', () => {
  test('shows the frame, the related place, the help and the summary', async () => {
    expect(await pretty.format(report([lost]))).toBe(`error[no-lost-metadata]: The guard never runs.
 --> admin.ts:2:3
  |
2 |   @Timed()
  |   ^^^^^^^^ replaces the method
3 |   @UseGuards(AdminGuard)
  |   ---------------------- is lost
  = help: move @Timed below @UseGuards

Checked 1 file, 1 attribute class, 1,200 applications: 1 finding (1 error, 0 warnings).
`);
  });

  test('colour changes nothing else', async () => {
    const colored = await pretty.format(report([lost], { color: true }));
    expect(colored).toContain('\x1b[31m');
    expect(stripVTControlCharacters(colored)).toBe(await pretty.format(report([lost])));
  });

  test('gives a place in another file its own frame', async () => {
    const related = [{ ...span(1, 7, 12), filePath: '/app/other.ts', message: 'declared here' }];
    expect(await pretty.format(report([{ ...lost, related }]))).toContain(
      ' ::: other.ts:1:7\n  |\n1 | class Admin {\n  |       ----- declared here\n',
    );
  });

  test('aligns the mark after tabs and wide characters', async () => {
    const output = await pretty.format(report([{ ...lost, ...span(1, 5, 7), related: [] }], { text: '\t日本 @A' }));
    expect(output).toContain('1 |     日本 @A\n  |          ^^ ');
  });

  test('cuts a very long line down to the mark', async () => {
    const text = `${'x'.repeat(5000)}@A${'y'.repeat(5000)}`;
    const output = await pretty.format(report([{ ...lost, ...span(1, 5001, 5003), related: [] }], { text }));
    const [code, mark] = output.split('\n').slice(3);
    expect(code.length).toBeLessThan(200);
    expect(mark.indexOf('^^')).toBe(code.indexOf('@A'));
  });

  test('counts what each kind of fix would repair', async () => {
    const output = await pretty.format(report([true, false].map((safe) => ({ ...lost, fix: { title: 'Do', safe } }))));
    expect(output).toContain('--fix would fix 1 finding.\n--fix --unsafe would fix 2 findings.\n');
  });
});

test.each(Object.entries({ pretty, compact, json, sarif, github, gitlab }))(
  '%s lets no control character through',
  async (_name, { format }) => {
    const odd = '\x1b[2J\x07\x9b\x7f\u202e\r';
    const finding = { ...lost, message: odd, label: odd, help: odd };
    const output = await format(report([finding], { name: `${odd}.ts`, text: `\n${odd}` }));
    expect(output).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
  },
);

test('compact gives one line a finding', () => {
  expect(compact.format(report([{ ...lost, message: 'a\nb' }]))).toBe(
    'admin.ts:2:3: error: a\\u000ab [no-lost-metadata]\n',
  );
});

test('github escapes properties and data', () => {
  const finding = { ...lost, message: '100%\n::warning::x', related: [], help: undefined };
  expect(github.format(report([finding], { name: 'a,b:c.ts' }))).toBe(
    '::error file=a%2Cb%3Ac.ts,line=2,endLine=2,col=3,endColumn=11,title=attrlint/no-lost-metadata::100%25%0A::warning::x\n',
  );
});

test('github gives the places of the findings that only the log shows', () => {
  const lines = github.format(report([...Array(12).fill(lost), { ...lost, severity: 1 }])).split('\n');
  expect(lines.flatMap((line, at) => (line.includes('::admin.ts:2:3: [no-lost-metadata] The') ? at : []))).toEqual([
    10, 11,
  ]);
  expect(lines.slice(13)).toEqual([expect.stringMatching(/^::notice .*2 more findings/), '']);
});

test('gitlab fingerprints are distinct, and survive moved lines', () => {
  const issues = JSON.parse(gitlab.format(report([lost, lost])));
  expect(issues[0]).toMatchObject({
    description: lost.message,
    check_name: 'no-lost-metadata',
    severity: 'major',
    location: { path: 'admin.ts', lines: { begin: 2 } },
  });
  expect(issues[0].fingerprint).not.toBe(issues[1].fingerprint);
  expect(JSON.parse(gitlab.format(report([{ ...lost, ...span(9, 1, 2) }])))[0].fingerprint).toBe(issues[0].fingerprint);
});

describe('sarif', () => {
  const runOf = (...args) => JSON.parse(sarif.format(report(...args))).runs[0];

  test('has rules, relative locations and related ones', () => {
    const fatal = { ...span(1, 1, 1), ruleId: null, severity: 2, fatal: true, message: 'Unreadable.' };
    const { tool, results, originalUriBaseIds } = runOf([lost, fatal], { name: 'a b/#é.ts' });
    expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(['no-lost-metadata', 'fatal']);
    expect(originalUriBaseIds).toEqual({ '%SRCROOT%': { uri: 'file:///app/' } });
    expect(results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: 'a%20b/%23%C3%A9.ts', uriBaseId: '%SRCROOT%' },
      region: { startLine: 2, startColumn: 3, endLine: 2, endColumn: 11 },
    });
    expect(results[0].relatedLocations).toMatchObject([{ id: 0, message: { text: 'is lost' } }]);
  });

  test('keeps placeholders and links as text', () => {
    expect(runOf([{ ...lost, message: '{0} [a](1)', related: [] }]).results[0].message.text).toBe('{{0}} \\[a\\](1)');
  });

  test('links to the related locations that GitHub keeps', () => {
    const [result] = runOf([
      {
        ...lost,
        related: Array(2000).fill({ ...lost.related[0], filePath: '/app/[id].ts', line: 7, message: 'a {}' }),
      },
    ]).results;
    expect(result.relatedLocations).toHaveLength(99);
    expect(result.message.text.split('\n').slice(0, 2)).toEqual([lost.message, '[\\[id\\].ts:7](0): a {{}}']);
  });

  // The expected values are those of github/codeql-action.
  test.each([
    ['', 1, 'c129715d7a2bc9a3:1'],
    [' a\nb\n  \t\tc\n d', 2, '54703d4cd895b18:1'],
    [' a\r\nb\rc \r\nd', 1, '271789c17abda88f:1'],
    ['Lorem ipsum dolor sit amet.\n'.repeat(10), 6, 'a7f2ff13bc495cf2:6'],
    ['Lorem ipsum dolor sit amet.\n'.repeat(10), 7, 'a7f2ff1481e87703:1'],
    ['a', 2, undefined],
  ])('hashes %j at line %i as GitHub does', (text, line, hash) => expect(lineHasher(text)(line)).toBe(hash));

  test("keeps one rule's findings on a line apart", () => {
    const { results } = runOf([lost, { ...lost, ruleId: null }, lost, lost]);
    const hashes = results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);
    expect(hashes.slice(0, 2)).toEqual(Array(2).fill(lineHasher(SOURCE)(2)));
    expect(new Set(hashes).size).toBe(3);
  });

  test("keeps within GitHub's limit, errors first, and says so", () => {
    const warnings = [];
    const findings = [...Array(25_001).fill({ ...lost, severity: 1, related: undefined }), lost];
    const { results, invocations } = runOf(findings, { warn: (line) => warnings.push(line) });
    expect([results.length, results.at(-1).level]).toEqual([25_000, 'error']);
    expect(warnings).toEqual([expect.stringContaining('leaves out 2 findings')]);
    expect(invocations[0].toolExecutionNotifications).toEqual([{ level: 'warning', message: { text: warnings[0] } }]);
  });
});

test('a diff quotes an odd name as git does', () => {
  expect(String(unifiedDiff('a\n.ts', Buffer.from('a'), Buffer.from('b\n')))).toBe(
    '--- "a/a\\012.ts"\n+++ "b/a\\012.ts"\n@@ -1,1 +1,1 @@\n-a\n\\ No newline at end of file\n+b\n',
  );
});

test('the list adds up files and says how much is known', () => {
  const get = { name: 'Get', origin: 'nest', kind: 'decorator', count: 2, source: 'preset' };
  const known = { ...get, targets: ['method'], repeatable: false };
  const odd = { ...get, name: 'Odd', origin: '', count: 1, source: 'unknown' };
  expect(formatTable(totalUses([{ uses: [odd, known] }, { uses: [known] }], String))).toBe(`\
Name  Count  Kind       Source   Repeats  From  Targets
@Get      4  decorator  preset   no       nest  method
@Odd      1  decorator  unknown  ?        ?     ?

The usage is known for 4 of 5 applications (80%).
`);
});
