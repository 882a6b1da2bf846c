# Calibrates each pull request, and shows what it changes against the target branch.
name: Calibration
on: pull_request
permissions: {contents: read, pull-requests: write}
concurrency: {group: "calibration-${{ github.event.number }}", cancel-in-progress: true}
# The Git repository from which the plugin is built, and its tag, branch or commit. Variables of the same names in
# this repository's settings come first. Keep credentials out of the URL: put a token in the secret LCAL_PLUGIN_TOKEN.
env:
  LCAL_PLUGIN_GIT: ''
  LCAL_PLUGIN_REF: ''
jobs:
  calibrate:
    runs-on: ubuntu-latest
    steps:
      # This checks out the merge of the pull request. Its first parent is the target branch.
      - uses: actions/checkout@v4
        with: {lfs: true, fetch-depth: 2}
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17, cache: maven}
      - name: Install the plugin
        env:
          LCAL_PLUGIN_GIT: ${{ vars.LCAL_PLUGIN_GIT || env.LCAL_PLUGIN_GIT }}
          LCAL_PLUGIN_REF: ${{ vars.LCAL_PLUGIN_REF || env.LCAL_PLUGIN_REF }}
          LCAL_PLUGIN_USER: ${{ vars.LCAL_PLUGIN_USER }}
          LCAL_PLUGIN_TOKEN: ${{ secrets.LCAL_PLUGIN_TOKEN }}
        run: |
          fail() { echo "$*" >&2; exit 1; }
          if [ -n "$LCAL_PLUGIN_GIT" ]; then
            case "$LCAL_PLUGIN_GIT" in http*://*@*)
              fail "LCAL_PLUGIN_GIT holds credentials. Give the URL without them, and put a token in the secret LCAL_PLUGIN_TOKEN." ;;
            esac
            clone=$(mktemp -d)
            token='!f() { echo "username=${LCAL_PLUGIN_USER:-oauth2}"; echo "password=$LCAL_PLUGIN_TOKEN"; }; f'
            GIT_TERMINAL_PROMPT=0 git -c credential.helper="$token" clone -q --no-checkout -- "$LCAL_PLUGIN_GIT" "$clone" ||
              fail "The plugin could not be cloned. Check LCAL_PLUGIN_GIT. A private repository needs the secret LCAL_PLUGIN_TOKEN."
            find_commit() { git -C "$clone" rev-parse -q --verify --end-of-options "$1^{commit}"; }
            commit=$(find_commit "${LCAL_PLUGIN_REF:-HEAD}" || find_commit "origin/$LCAL_PLUGIN_REF") ||
              fail "The plugin's repository has no '${LCAL_PLUGIN_REF:-HEAD}'. Set LCAL_PLUGIN_REF to one of its tags, branches or commits."
            git -C "$clone" checkout -q --detach "$commit"
            mvn -B -q -f "$clone/pom.xml" install -DskipTests -Dmaven.test.skip ||
              fail "The plugin could not be built at $commit. Check LCAL_PLUGIN_GIT and LCAL_PLUGIN_REF."
            built=$(sed -n 's/^version=//p' "$clone/lcal-maven-plugin/target/maven-archiver/pom.properties")
            # Empty if a property or a parent gives the version. The last line then finds out whether it is there.
            wanted=$(tr -d '[:space:]' < pom.xml | sed -n 's|.*>lcal-maven-plugin</artifactId><version>\([^<$]*\)<.*|\1|p')
            [ "${wanted:-$built}" = "$built" ] ||
              fail "pom.xml asks for version $wanted of the plugin, but version $built was built. Change the version in pom.xml, or set LCAL_PLUGIN_REF to a commit of $wanted."
            echo "Installed version $built of the plugin from commit $commit."
            remedy="Make it ask for version $built, which was built, or change LCAL_PLUGIN_REF."
          else
            remedy="Set LCAL_PLUGIN_GIT to the URL of the plugin's Git repository and LCAL_PLUGIN_REF to a tag or commit, in the pipeline's file or as variables of this repository."
          fi
          mvn -B -q lcal:help || fail "Maven cannot load the plugin that pom.xml asks for. $remedy"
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
