import path from 'node:path';
import type { Module } from '../../symbols/modules.js';
import { installedAs } from '../../symbols/packages.js';
import { isJavaScript } from '../../syntax/nodes.js';
import { mayHaveDecorator } from '../../syntax/skim.js';
import type { Project } from './project.js';

// A file sleeps, unparsed, unless its text has a sign of something that a rule or a fact could rest on. A sign is only a
// reason to parse. What other files say of a sleeper wakes it too.

const DECORATOR =
  /(^|[\s\x85(,])@[\p{ID_Start}_$][\p{ID_Continue}$.]*(\(|\s+(export|class|static|accessor|async|get|set|@)|\s*$|\s+#?\w+\s*[=;(])/mu;
const COMPILED = /__decorate|__esDecorate|^\/\/# sourceMappingURL=/m;

/** The runtime, a comment for attrlint, or a tag that a rule checks. */
const OWN_WORD = /attrlint|annotate\(|@flags|[aA]ttribute_?[uU]sage/;
/** What may define a decorator or an attribute class, or apply one by a call. */
const DEFINITION =
  /Decorator|decorator\(|PropertyDescriptor|(?:Attribute|Annotation)\b(?<!\b(?:get|set|has|remove|toggle)Attribute)|Metadata[(),]|(?:context|ctx)\.metadata|\(_?(?:target|ctor|proto|klass|clazz|constructor)[:,)]|: (?:any|[oO]bject), _?\w?\??: (?:string|symbol|Pro)/;
const CLASS = /\bclass\s+([\w$]+)[^{;]*/g;
const STATIC_USAGE =
  /(?:\bstatic\s[^=(;\n]*|\.)\b_*(?:usage|(?:valid|allowed)_?on|applies_?to|[a-z]*_?targets?)_*\s*[:=(][^=]|validTargets/i;
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]/g;

/** Most JavaScript is tooling or build output, in dialects that the compiler may not parse. */
export function isForeignScript({ fileName: file, text }: Module): boolean {
  if (!isJavaScript(file)) return false;
  const code = text.includes('@') ? text.replace(/^\s*(\/?\*|\/\/).*/gm, '') : '';
  const isOurs =
    /attrlint[/-]runtime|@[aA]ttributeUsage|defineMetadata|\bclass \w*Attribute\b/.test(text) ||
    (DECORATOR.test(code) && /\bclass\b/.test(code));
  return !isOurs || COMPILED.test(text);
}

/** A class that inherits decorated members, states its usage, or is handed to a call that may make a decorator of it. */
function hasTellingClass(text: string): boolean {
  if (!text.includes('class')) return false;
  const heads = [...text.matchAll(CLASS)];
  const isHanded = (name = ''): boolean =>
    new RegExp(`^\\S.*(?:[(,]\\s*(?:new )?${name}\\b|\\b${name}\\.\\w+\\()`, 'm').test(text);
  return (
    /[(,]\s*class\b/.test(text) ||
    heads.some(
      ([head, name]) =>
        /\bextends\s(?!(React\.)?(Pure)?Component<|Error\b)/.test(head) || isHanded(name?.replaceAll('$', '\\$')),
    ) ||
    (heads.length > 0 && STATIC_USAGE.test(text))
  );
}

export function hasSigns({ fileName: file, text }: Module): boolean {
  return (
    isJavaScript(file) ||
    mayHaveDecorator(file, text) ||
    OWN_WORD.test(text) ||
    DEFINITION.test(text) ||
    hasTellingClass(text)
  );
}

/** The files that the configuration ignores and that a file imports. */
export function ignoredImportsOf(
  { modules }: Project,
  { path: file, text }: Module,
  isIgnored: (file: string) => boolean,
): string[] {
  const specifiers = new Set([...text.matchAll(SPECIFIER)].map(([, specifier = '']) => specifier));
  return [...specifiers].flatMap((specifier) => {
    const stem = specifier.startsWith('.') && path.join(file, '..', specifier.replace(/\.[cm]?[jt]sx?$/, ''));
    if (stem && !['', '.ts', '.tsx', '.js', '.mts', '/index.ts'].some((ending) => isIgnored(stem + ending))) return [];
    const found = modules.locate(specifier, file, 'types');
    return found !== undefined && installedAs(found) === undefined && isIgnored(found) ? [found] : [];
  });
}
