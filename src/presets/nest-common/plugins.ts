/** The files that may list a plugin of Nest's compiler. */
export const listedIn: string[] = [
  ...['nest-cli.json', '.nest-cli.json', '.nestcli.json', 'nest.json', 'project.json', 'tsconfig.json'],
  ...['webpack', 'rspack'].flatMap((tool) => ['js', 'cjs', 'mjs', 'ts'].map((ending) => `${tool}.config.${ending}`)),
];
