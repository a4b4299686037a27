import { type ScriptElement, scriptElements } from './markup.js';
import { isComponent } from './paths.js';

/**
 * Stands for each character outside a component's scripts. It is white space to the compiler and to nothing else, so a
 * fix takes a line with a tag for one that holds other code.
 */
const BLANK = '\x85';

const LANGUAGE = /^(?:(?:text|application)\/)?(?:[jt]sx?|(?:java|type|ecma)script|module|babel|)$/;

/** A source file as the compiler is to see it. */
export interface Code {
  /** The path, or for a component a made-up one below it, whose ending tells the language. */
  fileName: string;
  /** It has the offsets and lines of the file's text, and ends with the last script. */
  text: string;
  /** The stretches that are code. */
  scripts: { start: number; end: number }[];
}

function languagesOf({ attributes }: ScriptElement): string[] {
  return ['lang', 'type'].map((name) => attributes.get(name)?.toLowerCase() ?? '');
}

function blank(markup: string): string {
  return markup.replace(/.+/g, ({ length }) => BLANK.repeat(length));
}

/** What stands between two scripts, with a semicolon if the second could be read as going on with the first. */
function separator(markup: string, next: string): string {
  const isJoined = /^\s*[([`]/.test(next) || (!markup.includes('\n') && !/^\s*\n/.test(next));
  return isJoined ? `${blank(markup.slice(0, -1))};` : blank(markup);
}

export function codeOf(filePath: string, whole: string): Code {
  if (!isComponent(filePath)) return { fileName: filePath, text: whole, scripts: [{ start: 0, end: whole.length }] };
  const scripts = scriptElements(filePath, whole).filter((one) =>
    languagesOf(one).every((lang) => LANGUAGE.test(lang)),
  );
  let text = '';
  for (const { start, end } of scripts) {
    const [markup, script] = [whole.slice(text.length, start), whole.slice(start, end)];
    text += (text ? separator(markup, script) : blank(markup)) + script;
  }
  const languages = scripts.flatMap(languagesOf).join(' ');
  const typed = /sx\b/.test(languages) ? 'tsx' : 'ts';
  const ending = /\bts|typescript/.test(languages) ? typed : 'js';
  return { fileName: `${filePath}/<script>.${ending}`, text, scripts };
}

/** The file that a tree of this name was made from. */
export function pathBehind(fileName: string): string {
  return fileName.replace(/[\\/]<script>\.\w+$/, '');
}
