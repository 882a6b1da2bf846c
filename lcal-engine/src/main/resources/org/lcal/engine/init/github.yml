# Calibrates each pull request, and shows what it changes against the target branch.
name: Calibration
on: pull_request
permissions: {contents: read, pull-requests: write}
concurrency: {group: "calibration-${{ github.event.number }}", cancel-in-progress: true}
jobs:
  calibrate:
    runs-on: ubuntu-latest
    steps:
      # This checks out the merge of the pull request. Its first parent is the target branch.
      - uses: actions/checkout@v4
        with: {lfs: true, fetch-depth: 2}
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17, cache: maven}
      - name: Calibrate
        run: |
          if git show HEAD^1:./calibration.lock > target-branch.lock 2> /dev/null; then
            mvn -B verify -Dlcal.lockUpToDate -Dlcal.baseline=target-branch.lock
          else
            echo "The target branch has no lock yet, so there is nothing to compare with."
            mvn -B verify -Dlcal.lockUpToDate
          fi
      # A fork's token may not comment, so the diff also goes on the page of the run.
      - name: Show the diff
        if: ${{ !cancelled() }}
        env:
          GH_TOKEN: ${{ github.token }}
          PULL: ${{ github.event.number }}
        run: |
          mark='<!-- lcal-diff -->'
          echo "$mark" > comment.md
          cat target/lcal/diff.md >> comment.md || echo "### ❌ The build failed before its verdict. See its log." >> comment.md
          cat comment.md >> "$GITHUB_STEP_SUMMARY"
          issues="repos/$GITHUB_REPOSITORY/issues"
          mine=".[] | select(.user.type == \"Bot\" and (.body | startswith(\"$mark\"))) | .id"
          id=$(gh api --paginate "$issues/$PULL/comments" --jq "$mine" | sed -n 1p) || true
          if [ -n "$id" ]; then
            set -- -X PATCH "$issues/comments/$id"
          else
            set -- -X POST "$issues/$PULL/comments"
          fi
          gh api "$@" -F body=@comment.md --silent || echo "This token may not comment. The diff is in the summary of the run."
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with: {name: report, path: target/lcal/report.html, if-no-files-found: ignore}
