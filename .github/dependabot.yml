version: 2
updates:
  - package-ecosystem: npm
    directory: /
    schedule:
      interval: weekly
    groups:
      toolkit:
        patterns: ['@actions/*']
      others:
        patterns: ['*']
    ignore:
      # ncc cannot build with TypeScript 7.
      - dependency-name: typescript
        update-types: [version-update:semver-major, version-update:semver-minor]
      # The command and the library run on Node 20.
      - dependency-name: '@types/node'
        update-types: [version-update:semver-major]
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: weekly
