- id: pawk-lint
  name: pawk --lint
  description: Check awk files, and awk in shell scripts and workflows
  entry: pawk --lint
  language: node
  # The files of a project know each other, so all are checked, whichever have changed.
  args: ["."]
  pass_filenames: false
  types: [text]
