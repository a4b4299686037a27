// Finds the `<script>` elements at the top level of a Vue or Svelte component. Those further in belong to the page.

export interface ScriptElement {
  attributes: Map<string, string>;
  /** The offsets of its content. */
  start: number;
  end: number;
}

const RAW_TEXT = /^(?:script|style|textarea)$/;
const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

const VUE_TOKEN = /<!--|<(\/?)([a-zA-Z][^\s/>]*)|\{\{/g;
const SVELTE_TOKEN = /<!--|<(\/?)([a-zA-Z][^\s/>]*)|\{(?:\s*([#/])(?=if|each|await|key|snippet))?/g;
const IN_TAG = /=\s*["']|[{>]/g;
const IN_EXPRESSION =
  /[{}`]|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?(?:\*\/|$)|(?<=[(,=:!&|?{]\s?)\/(?:[^\\/\n]|\\.)+\//g;
const IN_TEMPLATE_LITERAL = /\\[^]|`|\$\{/g;

class Scanner {
  protected at = 0;

  constructor(protected readonly text: string) {}

  /** Moves past the next match, or to the end. */
  protected next(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    this.at = match ? pattern.lastIndex : this.text.length;
    return match;
  }

  /** Reads the rest of an opening tag. */
  protected tag(hasExpressions: boolean): { attributes: string; isClosed: boolean } {
    const from = this.at;
    for (let token; (token = this.next(IN_TAG)?.[0]) && token !== '>';) {
      if (token !== '{') {
        const end = new RegExp(`[${token.slice(-1)}${hasExpressions ? '{' : ''}]`, 'g');
        while (this.next(end)?.[0] === '{') this.passExpression();
      } else if (hasExpressions) this.passExpression();
    }
    return { attributes: this.text.slice(from, this.at - 1), isClosed: this.text[this.at - 2] === '/' };
  }

  /** Reads an element whose content is no markup. */
  protected rawText(name: string, attributes: string): ScriptElement {
    const start = this.at;
    const end = this.next(new RegExp(`</${name.replace(/\W/g, '\\$&')}\\s*>`, 'gi'))?.index ?? this.at;
    return { attributes: attributesIn(attributes), start, end };
  }

  /** Moves past the brace that closes an expression. */
  protected passExpression(): void {
    for (const open = ['{']; open.length > 0;) {
      const token = this.next(open.at(-1) === '`' ? IN_TEMPLATE_LITERAL : IN_EXPRESSION)?.[0];
      if (token === undefined) return;
      if (token === '}' || (token === '`' && open.at(-1) === '`')) open.pop();
      else if (token === '{' || token === '${' || token === '`') open.push(token);
    }
  }
}

function attributesIn(tag: string): Map<string, string> {
  return new Map([...tag.matchAll(ATTRIBUTE)].map(([, name = '', a, b, c]) => [name, a ?? b ?? c ?? '']));
}

/** Each top-level element is a block, and only a template in HTML holds markup. */
class VueScanner extends Scanner {
  *scripts(): Generator<ScriptElement> {
    const last = this.text.lastIndexOf('<script');
    /** The open element with `v-pre`, in which braces are text. */
    let verbatim: string | undefined;
    for (let depth = 0, match; this.at <= last && (match = this.next(VUE_TOKEN));) {
      const [token, slash, name = ''] = match;
      if (token === '<!--') this.next(/-->/g);
      else if (token === '{{') {
        if (depth > 0 && !verbatim) this.next(/\}\}|(?=^<\/template)/gm);
      } else if (slash) {
        if (name === 'template' && depth > 0) depth--;
        if (name === verbatim) verbatim = undefined;
      } else {
        const { attributes, isClosed } = this.tag(false);
        if (isClosed) continue;
        if (/\sv-pre\b/.test(attributes)) verbatim ??= name;
        if (name === 'template' && (depth > 0 || (attributesIn(attributes).get('lang') || 'html') === 'html')) depth++;
        else if (depth === 0 || RAW_TEXT.test(name)) {
          const element = this.rawText(name, attributes);
          // Vue takes the file that `src` names instead of the content.
          if (depth === 0 && name === 'script' && !element.attributes.has('src')) yield element;
        }
      }
    }
  }
}

/** The whole file is markup, with expressions and blocks in braces. */
class SvelteScanner extends Scanner {
  *scripts(): Generator<ScriptElement> {
    const last = this.text.lastIndexOf('<script');
    const open: string[] = [];
    // Closing an element also closes those whose end tags were left out.
    const close = (name: string): void => void (open.includes(name) && open.splice(open.lastIndexOf(name)));
    for (let match; this.at <= last && (match = this.next(SVELTE_TOKEN));) {
      const [token, slash, name, block] = match;
      if (token === '<!--') this.next(/-->/g);
      else if (name === undefined) {
        if (block === '#') open.push('#');
        if (block === '/') close('#');
        this.passExpression();
      } else if (slash) close(name);
      else {
        const { attributes, isClosed } = this.tag(name !== 'script');
        if (isClosed || VOID.test(name)) continue;
        if (RAW_TEXT.test(name)) {
          const element = this.rawText(name, attributes);
          if (name === 'script' && open.length === 0) yield element;
        } else {
          if (name === 'p' && open.at(-1) === 'p') open.pop();
          open.push(name);
        }
      }
    }
  }
}

export function scriptElements(filePath: string, text: string): ScriptElement[] {
  return [...(filePath.endsWith('.vue') ? new VueScanner(text) : new SvelteScanner(text)).scripts()];
}
