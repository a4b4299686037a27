import { foldersCheckedBy, lineFor } from './shell.js';

/** Comments and set-up, such as that of nvm, which attrlint may need to start. Each is whole on its line. */
const PREAMBLE =
  /^(?:[ \t]*(?:#.*|(?:(?:\[.*\] && )?(?:\\?\.|source) |export |set |nvm |\w+=)(?:"[^"\n]*"|'[^'\n]*'|\([^()\n]*\)|[^"'()\\\r\n])*)?\r?\n)*/;

/** The line goes before the first command: a later one could exit or change folder, or have its status hidden. */
export function withLine(script: string, folder: string, command: string): string {
  const at = PREAMBLE.exec(`${script}\n`)?.[0].length ?? 0;
  return `${`${script}\n`.slice(0, script === '' ? 0 : at)}${lineFor(folder, command)} || exit\n${script.slice(at)}`;
}

/** Takes out the lines that `withLine` has added for the chosen folders. */
export function withoutLines(script: string, isChosen: (folder: string) => boolean): string {
  return script.replace(/^.*\n/gm, (line) => {
    const [folder] = foldersCheckedBy(line);
    const command = /(?:yarn |(?:\.\.\/)*node_modules\/\.bin\/)?attrlint(?= --staged)/.exec(line)?.[0];
    return folder && isChosen(folder) && line === `${lineFor(folder, command)} || exit\n` ? '' : line;
  });
}
