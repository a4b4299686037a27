import type { Module } from '../../symbols/modules.js';
import { isJavaScript } from '../../syntax/nodes.js';
import type { Project } from './project.js';

/** The tags of EJS, Jinja, T4 and their like. */
const TAG = /<[%#]|\{%/;
/** Those of Handlebars and of editors' snippets, which strings and JSX attributes of real sources have too. */
const BRACES = /(?<!=)\{\{[^{}]*\}\}|\$\{[\w.]+\}/;
const QUOTED = /(['"`]).*?(?:\1|$)|\/\/.*/g;
/** Hygen's templates start with it. */
const FRONT_MATTER = /^\uFEFF?---\r?\n/;
const WAY_OUT = 'To leave it out, list it under "ignore" in attrlint.config.json.';

/** Why a file cannot be checked. */
export interface Obstacle {
  message: string;
  position?: number;
  help?: string;
  /** It is evidently none of the program's sources, and nobody asked for it, so it need not fail the run. */
  isExcused?: boolean;
}

function lineAt(text: string, position: number): string {
  const before = text.slice(Math.max(0, position - 200), position);
  return before.slice(before.lastIndexOf('\n') + 1) + text.slice(position, position + 200).replace(/\n.*/s, '');
}

function isTemplate(text: string, position: number): boolean {
  const line = lineAt(text, position).trimEnd();
  return FRONT_MATTER.test(text) || TAG.test(line) || BRACES.test(line.replace(QUOTED, ''));
}

export function obstacleOf({ modules }: Project, module: Module, isNamed: boolean): Obstacle | undefined {
  const { content, parsed, path, text } = module;
  if (content.problem !== undefined) {
    const message = `The ${content.isFolder ? 'folder' : 'file'} cannot be read: ${content.problem}. ${WAY_OUT}`;
    return { message, isExcused: !isNamed && (content.isFolder || isJavaScript(path) || modules.isLeftOut(path)) };
  }
  const problem = isNamed ? parsed.anyProblem : parsed.problem;
  if (!problem) return undefined;
  const { position } = problem;
  const message = `The file does not parse: ${problem.message}`;
  return isTemplate(text, position)
    ? { position, message: `${message} It looks like a code template. ${WAY_OUT}`, isExcused: !isNamed }
    : {
        position,
        message,
        help: 'mend it, or if it is a template or a fixture, list it under "ignore" in attrlint.config.json',
      };
}
