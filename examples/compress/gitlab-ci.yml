# The project has apply-action in its package.json.
compress:
  image: node:24
  parallel: 3
  cache:
    key: compress-$CI_NODE_INDEX-of-$CI_NODE_TOTAL
    paths: [.apply-cache]
    when: always
  before_script:
    - npm ci
  script:
    - node_modules/.bin/apply-action job.yml --shard "$CI_NODE_INDEX/$CI_NODE_TOTAL"
  artifacts:
    paths: [build]

# A job that needs a parallel one gets the artifacts of all its instances.
gather:
  needs: [compress]
  script:
    - find build -type f | sort
