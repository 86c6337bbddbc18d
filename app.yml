# The manifest that registers the App. GitHub reads it only then; later changes are made in the App's settings.
name: hunklint
description: Reviews Python pull requests with the checks of Pylint, and reports only what a change touched or broke.

# GitHub requires a home page, and links to it from every check. Name a page of your own.
url: https://example.com/hunklint

# Only the account that registers the App can install it.
public: false

default_permissions:
  checks: write # the check run and its annotations
  contents: read # the code under review
  merge_queues: read # the merge_group event
  metadata: read # required of every App
  pull_requests: write # line comments

default_events:
  - check_run
  - check_suite
  - merge_group
  - pull_request
