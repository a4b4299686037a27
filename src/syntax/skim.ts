// Finds function bodies without parsing. It gives up wherever only a parser could tell a string, a template, a regular
// expression or JSX from code.

/** A shorter body costs less to parse than to put off. */
const MIN_BODY = 120;
const MAX_DEPTH = 100;

const OPAQUE = String.raw`'(?:[^'\\\n]|\\\r?[^])*'|"(?:[^"\\\n]|\\\r?[^])*"|//.*|/\*[^]*?\*/`;
const TO_BRACE = new RegExp(`(?:[^{}'"\`/@]+|${OPAQUE}){0,99}`, 'y');
const TO_BRACKET = new RegExp(`(?:[^{}()'"\`/@]+|${OPAQUE}){0,99}`, 'y');
const TEMPLATE_TEXT = /(?:[^`\\$]+|\\[^]|\$(?!\{))*/y;
const PATTERN = /\/(?:[^\\/[\r\n]|\\.|\[(?:[^\\\]\r\n]|\\.)*\])+\//y;

const BEFORE_PATTERN =
  /(?:[(,=:[&|?;{~^%*<]|=>|(?<![\w$.#\x80-\uffff])(?:return|typeof|case|in|instanceof|void|delete|throw|new|else|do)|[\s(]!+)$/;
const BEFORE_DIVISION = /(?:[\w$](?<!\b(?:of|yield|await|default|extends|break|continue|debugger))|[\]'"`])$/;
const CONTROL = /\b(?:if|for|while|switch|catch|with|await)\s*$/;
/** What may stand between the parameters and the body. */
const SIGNATURE =
  /^\s*(?::(?![^]*\b(?:class|interface|enum|namespace|module|import|export|const|let|return|extends|keyof|is)\s)[^;=]*[\w$>\]})'"]\s*)?(?:=>\s*)?$/;
const DECLARES = /\b(?:class|enum)(?:\s+[\w$\x80-\uffff]|\s*[{</])/;
/** The start of a line of a comment, with nothing that could end a string or a comment, or open a list of parameters. */
const IN_COMMENT = /^[ \t]*(?:\/?\*|\/\/)(?!\/)(?![^]*(?:\*\/|\$\{|['"`(\r\u2028\u2029]))/;

export interface Skim {
  /** For each outermost body that declares no class or enum and has no decorator, the offsets of its braces. */
  bodies: [open: number, close: number][];
  hasDecorator: boolean;
}

class Doubt {
  readonly doubt = true;
}

class Skimmer {
  private at = 0;
  private decorators = 0;

  constructor(private readonly text: string) {}

  skim(): Skim {
    const { text } = this;
    const bodies: Skim['bodies'] = [];
    // For each open bracket, the last parentheses that stood beside it.
    const outer: [opened: number, parameters: number, end: number][] = [];
    let [parameters, end] = [-1, -1];
    if (text.startsWith('#!')) this.at = text.indexOf('\n');
    for (let token; (token = this.next(TO_BRACKET, 0));) {
      const at = this.at - 1;
      if (token === ')' || token === '}') {
        const [opened = -1, ...before] = outer.pop() ?? [];
        if (text[opened] !== (token === ')' ? '(' : '{')) throw new Doubt();
        [parameters = -1, end = -1] = token === ')' ? [opened, this.at] : before;
      } else if (token === '{' && this.isBody(parameters, end, at)) {
        const decorators = this.decorators;
        this.closeBrace(0);
        const isPlain =
          this.at - at > MIN_BODY && decorators === this.decorators && !DECLARES.test(text.slice(at, this.at));
        if (isPlain) bodies.push([at, this.at - 1]);
        end = -1;
      } else {
        if (outer.push([at, parameters, end]) > MAX_DEPTH) throw new Doubt();
        end = -1;
      }
    }
    if (outer.length > 0) throw new Doubt();
    return { bodies, hasDecorator: this.decorators > 0 };
  }

  /** A guess, which the tree confirms. */
  private isBody(parameters: number, end: number, brace: number): boolean {
    const { text } = this;
    if (end < 0 || brace - end > 400 || !SIGNATURE.test(text.slice(end, brace))) return false;
    const before = text.slice(Math.max(0, parameters - 60), parameters);
    return !CONTROL.test(before) && !/\bextends\s+[\w$.<>, ]*$/.test(before);
  }

  /** Moves past the next bracket that is code. */
  private next(skip: RegExp, depth: number): string | undefined {
    const { text } = this;
    for (;;) {
      const from = (skip.lastIndex = this.at);
      skip.test(text);
      const char = text[(this.at = skip.lastIndex)];
      if (char === undefined) return undefined;
      const isBracket = char === '{' || char === '}' || (skip === TO_BRACKET && (char === '(' || char === ')'));
      if (isBracket) return text[this.at++];
      // Only where the skipping makes no progress is it sure that no string or comment starts here.
      if (this.at > from) continue;
      if (char === '`') this.closeTemplate(depth);
      else if (char === '/') this.passSlash();
      else if (char === '@') [this.decorators, this.at] = [this.decorators + 1, this.at + 1];
      else throw new Doubt();
    }
  }

  private closeBrace(depth: number): void {
    for (let open = 1; open > 0;) {
      const token = this.next(TO_BRACE, depth + open);
      if (!token || depth + open > MAX_DEPTH) throw new Doubt();
      open += token === '{' ? 1 : -1;
    }
  }

  private closeTemplate(depth: number): void {
    for (this.at++; ; this.closeBrace(depth + 1)) {
      TEMPLATE_TEXT.lastIndex = this.at;
      TEMPLATE_TEXT.test(this.text);
      const char = this.text[TEMPLATE_TEXT.lastIndex];
      this.at = TEMPLATE_TEXT.lastIndex + (char === '`' ? 1 : 2);
      if (char === '`') return;
      if (char !== '$' || depth > MAX_DEPTH) throw new Doubt();
    }
  }

  private passSlash(): void {
    const { text, at } = this;
    PATTERN.lastIndex = at;
    if (text[at + 1] === '*') throw new Doubt();
    if (!PATTERN.test(text)) return void this.at++;
    const before = text.slice(Math.max(0, at - 400), at).trimEnd();
    const line = before.slice(before.lastIndexOf('\n') + 1);
    const isOnNewLine = text.lastIndexOf('\n', at) >= Math.max(0, at - 400) + before.length;
    // The line above may end in a comment.
    if (isOnNewLine && (line.includes('//') || line.length === before.length)) throw new Doubt();
    const ending = before.slice(-12);
    // A pattern follows `)` only as the body of a statement such as `if`.
    const isValue =
      ending.endsWith(')') &&
      line.length < before.length &&
      line.split('(').length >= line.split(')').length &&
      !/\b(if|for|while|with)\b|['"`/]/.test(line) &&
      !/^\s*\)/.test(line);
    if (BEFORE_PATTERN.test(ending)) this.at = PATTERN.lastIndex;
    else if (isValue || BEFORE_DIVISION.test(ending)) this.at++;
    else throw new Doubt();
  }
}

export function skim(path: string, text: string): Skim | undefined {
  const mayHaveJsx = !/\.[cm]?ts$/.test(path) && (text.includes('</') || text.includes('/>'));
  try {
    return mayHaveJsx ? undefined : new Skimmer(text).skim();
  } catch (error) {
    if (error instanceof Doubt || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Whether a file may have a decorator. Most `@` are in a package's name or in a comment's tag. */
export function mayHaveDecorator(path: string, text: string): boolean {
  for (let at = text.indexOf('@'); at >= 0; at = text.indexOf('@', at + 1)) {
    if (/['"]/.test(text.charAt(at - 1))) continue;
    const line = text.slice(text.lastIndexOf('\n', at) + 1, at);
    if (line.length > 400 || !IN_COMMENT.test(line)) return skim(path, text)?.hasDecorator ?? true;
  }
  return false;
}
