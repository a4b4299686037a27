- id: attrlint
  name: attrlint
  description: Check attribute classes and decorators in the files that pre-commit selects.
  entry: attrlint
  language: node
  files: (?<!\.d)\.[mc]?[tj]s$|\.([tj]sx|vue|svelte)$
  require_serial: true

- id: attrlint-staged
  name: attrlint --staged
  description: Check the staged files, and what the staged change breaks in other files.
  entry: attrlint --staged
  language: node
  pass_filenames: false
  always_run: true
