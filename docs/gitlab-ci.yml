# Add this to .gitlab-ci.yml. It needs an image with Node 20 or later, perl, make and a C compiler.
prereq-audit:
  image: node:24
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  script:
    - npm install --global github:OWNER/prereq-audit#v1
    # Only a merged-results pipeline has the first of these two commits.
    - >
      prereq-audit check --install --only-new --format gitlab
      --base "${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-$CI_MERGE_REQUEST_DIFF_BASE_SHA}"
      > gl-code-quality-report.json
  artifacts:
    when: always
    reports:
      codequality: gl-code-quality-report.json
