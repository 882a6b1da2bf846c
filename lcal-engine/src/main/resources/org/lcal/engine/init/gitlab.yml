# Calibrates each merge request, and shows what it changes since it left the target branch.
calibrate:
  image: maven:3.9-eclipse-temurin-17
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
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
