# Calibrates each merge request, and shows what it changes since it left the target branch.
calibrate:
  image: maven:3.9-eclipse-temurin-17
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  # The Git repository from which the plugin is built, and its tag, branch or commit. Variables of the same names in
  # this repository's settings come first. Keep credentials out of the URL: put a token in the secret LCAL_PLUGIN_TOKEN.
  variables:
    LCAL_PLUGIN_GIT: {value: '', expand: false}
    LCAL_PLUGIN_REF: {value: '', expand: false}
  before_script:
    - |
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
  script:
    - |
      # The merge base or, in a pipeline for merged results, the commit that the branch was merged with.
      base=${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-$CI_MERGE_REQUEST_DIFF_BASE_SHA}
      git cat-file -e "$base^{commit}" 2> /dev/null || git fetch --depth=1 origin "$base"
      if git show "$base:./calibration.lock" > target-branch.lock 2> /dev/null; then
        mvn -B verify -Dlcal.lockUpToDate -Dlcal.baseline=target-branch.lock
      else
        echo "The target branch has no lock yet, so there is nothing to compare with."
        mvn -B verify -Dlcal.lockUpToDate
      fi
  artifacts:
    when: always
    expose_as: calibration
    paths: [target/lcal/diff.md, target/lcal/report.html]
    reports: {junit: target/lcal/TEST-lcal-gate.xml}
