- id: pawk-lint
  name: pawk --lint
  description: Check awk files, and awk in shell scripts, Makefiles, Dockerfiles and CI
  entry: pawk --lint
  language: node
  # pawk tells by itself which files hold awk.
  types: [text]
  # Each run reads the rest of the project, for the names that its files share.
  require_serial: true
