- id: hunklint
  name: hunklint
  description: Report what the commit touched or broke, in any Python file of the repository
  language: node
  entry: hunklint review --base HEAD --pre-commit
  pass_filenames: false
  # pre-commit passes over deleted files, and deleting a module can break its importers.
  always_run: true
  stages: [pre-commit]
  minimum_pre_commit_version: "3.2.0"

- id: hunklint-check
  name: hunklint check
  description: Lint the staged Python files in full, as Pylint's hook does
  language: node
  entry: hunklint check
  types: [python]
  require_serial: true
