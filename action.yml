name: hunklint
description: Reviews the Python of a pull request or a merge group, and fails if the change breaks something.
branding:
  icon: check-circle
  color: green

inputs:
  base:
    description: The branch that the change is meant for.
    # The branch and not `base.sha`, which can lag behind it, and in a merge group holds the entries before this one.
    default: ${{ github.event.merge_group.base_ref || github.base_ref }}
  head:
    description: The commit to review.
    default: ${{ github.event.pull_request.head.sha || github.sha }}
  sarif-file:
    description: A path at which to write the findings as SARIF as well.
    default: ""
  checkout:
    description: Set to false if an earlier step has checked the repository out with all its history.
    default: "true"

runs:
  using: composite
  steps:
    - if: inputs.checkout == 'true'
      uses: actions/checkout@v4
      with:
        fetch-depth: 0 # the review needs the merge base
        persist-credentials: false
    - uses: actions/setup-node@v4
      with:
        node-version: 22
    - name: Build hunklint
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --include=dev --ignore-scripts --no-audit --no-fund && npm run --silent build
    - name: Review
      shell: bash
      env:
        BASE: ${{ inputs.base }}
        HEAD: ${{ inputs.head }}
        SARIF_FILE: ${{ inputs.sarif-file }}
      run: |
        if [ -z "$BASE" ]; then
          echo "::error::This event has no target branch: run on pull_request and merge_group, or set base."
          exit 2
        fi
        # By its full name, so that no tag can stand in for the branch.
        review=(node "$GITHUB_ACTION_PATH/dist/hunklint.js" review)
        review+=("--base=refs/remotes/origin/${BASE#refs/heads/}" "--head=$HEAD")
        if [ -n "$SARIF_FILE" ]; then "${review[@]}" --output-format=sarif > "$SARIF_FILE" || true; fi
        "${review[@]}" --output-format=github
