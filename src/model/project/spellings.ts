// What a text alone says of a name. These tests pick the files that a question parses and rests on. They may pass too
// much, and never too little.

const WORD = /\w/;
const HERITAGE = /\bextends\b[^{]*/g;
/** What comes before the first brace does not show that this brace opens the body of the class. */
const GOES_ON = /[(<,:|&[?=]\s*$|=>|\b(?:function|class)\b|[/'"`]/;
const IS_RENAMED = /\s*(?:as\b|\/)/y;
const IS_PICKED_FROM = /\s*[.([]/y;
/** In a list, an import, a type, a result or a call. A line's comment may end in anything. */
const IS_ENCLOSED = /(?<=(?:[{,:|&[<]|=>|\bimport(?: type)? |(?<!defaul)\w\()\s*)(?<!\/\/.*\s+)/y;
const IS_ARGUMENT = /(?<=[(,./]\s*|\/\/.*\s+)[\w$]+\s*[,)]/y;
/** What follows a key that gets a value: in an object, in a class, or by an assignment. */
const IS_GIVEN = /['"`]?\s*\]?\)*[?!]?\s*(?:[:,}(</]|=(?![=>]))/y;
/** A class, or a type alias that other files may use. */
const DECLARES =
  /\bclass[\s{<]|\bexport\s*(?:declare|type\s+[\w$]+\s*[=</]|(?:type\s*)?\{)|\btype\s+([\w$]+)\s*[=<][^]*\bexport\s*(?:default|=)\s*\1\b/;
const CLAUSE = /(?<=\b(?:import|export)\s+(?:type\s+)?([\w$\s,{}*]*?)\s*from\s*['"][^'"\n]*)/y;

export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function nextOffset(text: string, word: string, from: number): number {
  let at = word ? text.indexOf(word, from) : -1;
  while (at >= 0 && (WORD.test(text.charAt(at - 1)) || WORD.test(text.charAt(at + word.length))))
    at = text.indexOf(word, at + word.length);
  return at;
}

/** Where a word stands whole. */
export function offsetsOf(text: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = nextOffset(text, word, 0); at >= 0; at = nextOffset(text, word, at + word.length)) offsets.push(at);
  return offsets;
}

function mayRename(text: string, name: string, at: number): boolean {
  const end = at + name.length;
  return !!matchAt(IS_RENAMED, text, end) || !(matchAt(IS_PICKED_FROM, text, end) ?? matchAt(IS_ENCLOSED, text, at));
}

/** For each specifier that may have some part, what is imported from it, or nothing if that is not plain to see. */
function clausesFor(text: string, part: string): (string | undefined)[] {
  const clauses = [];
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1))
    if (/['"`/.]/.test(text.charAt(at + part.length))) clauses.push(matchAt(CLAUSE, text, at)?.[1]);
  return clauses;
}

const TESTS = {
  /** As a word of its own. */
  whole: (text: string, word: string): boolean => nextOffset(text, word, 0) >= 0,

  /** Where it may be the key of a property that gets a value. */
  key: (text: string, word: string): boolean =>
    offsetsOf(text, word).some((at) => matchAt(IS_GIVEN, text, at + word.length)),

  /** Where a class may extend it, or where it may get another name. */
  base(text: string, name: string): boolean {
    const offsets = offsetsOf(text, name);
    const mayExtend = (head: string): boolean => head.includes(name) || GOES_ON.test(head);
    return (
      offsets.some((at) => mayRename(text, name, at)) || (offsets.length > 0 && !!text.match(HERITAGE)?.some(mayExtend))
    );
  },

  /** Where a class may get to use it: in a class, or through another name, a type alias or the result of a call. */
  part(text: string, name: string): boolean {
    const offsets = offsetsOf(text, name);
    const isHandedOn = (at: number): boolean => mayRename(text, name, at) || !!matchAt(IS_ARGUMENT, text, at);
    return offsets.some(isHandedOn) || (offsets.length > 0 && DECLARES.test(text));
  },

  /** In the specifier of an import that may give the default export some name other than one. */
  default: (text: string, part: string, name: string): boolean =>
    clausesFor(text, part).some((clause) => {
      const [first = '', list = ''] = clause?.split(/\s*,?\s*\{/) ?? [];
      return clause === undefined || (first !== '' && first !== name) || /\bdefault\b/.test(list);
    }),

  /** In the specifier of an import that may take one of some exports. */
  takes: (text: string, part: string, names: string): boolean =>
    clausesFor(text, part).some(
      (clause) => !clause?.startsWith('{') || `default ${names}`.split(' ').some((name) => TESTS.whole(clause, name)),
    ),
};

export type Manner = keyof typeof TESTS;

/** Stands for a word in a search of the project's files, and finds it only in some manner. */
export function spelled(word: string, manner: Manner, names = ''): string {
  return `${word}\0${manner} ${names}`;
}

/** The text that a search looks for, and the test of a file. */
export function readSearch(search: string): { word: string; isWhole: boolean; isIn: (text: string) => boolean } {
  const [, word = search, manner = '', names = ''] = /^(.*)\0(\w+) (.*)$/s.exec(search) ?? [];
  return Object.hasOwn(TESTS, manner)
    ? {
        word,
        isWhole: ['whole', 'key', 'base', 'part'].includes(manner),
        isIn: (text) => TESTS[manner as Manner](text, word, names),
      }
    : { word: search, isWhole: false, isIn: (text) => text.includes(search) };
}
