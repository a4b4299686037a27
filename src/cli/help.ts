export const HELP = `Checks attribute classes and the use of decorators in TypeScript.

Usage
  attrlint [paths or globs] [flags]   Check files; by default the current folder
  attrlint init [-y, --yes]           Set up a configuration, a baseline and the hook; --yes asks nothing
  attrlint list [paths or globs]      List the decorators in use, and what is known of each
  attrlint list --routes [paths]      List a Nest application's routes, and the guards of each
  attrlint explain [RULE]             Print a rule's page, or list the rules
  attrlint hook install|uninstall     Add or remove a git pre-commit hook

What to check
  -c, --config FILE           Use this configuration instead of the nearest one
      --rule NAME=SEVERITY    Set a rule to off, warn or error (0, 1, 2); repeatable
      --staged                Check what is staged in git, and what it breaks elsewhere
  -w, --watch                 Check again whenever a file or the configuration changes
      --stdin-filename PATH   Check standard input as this file; --fix prints the fixed text
      --report-unused-disables
                              Warn of disable comments that suppress nothing

Fixes
      --fix                   Apply the safe fixes
      --unsafe                With --fix or --diff: also those that change behaviour or a signature
      --diff                  Print the fixes as a unified diff and write nothing

Output
  -f, --format NAME           pretty (default), compact, json, sarif, github or gitlab;
                              for list, table (default) or json
  -o, --output-file FILE      Write the report to a file
      --statistics            Count the findings by rule instead of showing them
      --quiet                 Show errors only
      --max-warnings N        Fail on more than N warnings
      --exit-zero             Exit 0 whatever is found

Baseline and cache
      --update-baseline       Record today's findings, so that only new ones fail
      --prune-baseline        Drop recorded findings that no longer occur, and add none
      --no-baseline           Show the recorded findings too
      --no-cache              Neither read nor write the cache
      --cache-location DIR    Keep the cache in this folder

  -h, --help                  Print this help
  -v, --version               Print the version

Exit status: 0 for no errors, 1 for errors, 2 for a wrong call or configuration, or a failure of attrlint.
`;
