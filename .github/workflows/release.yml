# Releases the version in package.json from main, and moves the major tag to it.
name: Release
on: workflow_dispatch
permissions:
  contents: read
concurrency: release
jobs:
  # Among its checks is that dist/ is what the source builds.
  ci:
    if: github.ref == 'refs/heads/main'
    uses: ./.github/workflows/ci.yml
  tag:
    needs: ci
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - name: Tag the version and move the major tag
        run: |
          tag="v$(node -p "require('./package.json').version")"
          git tag "$tag"
          git tag --force "${tag%%.*}"
          git push --atomic origin "refs/tags/$tag" "+refs/tags/${tag%%.*}"
          echo "TAG=$tag" >> "$GITHUB_ENV"
      - env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$TAG" --verify-tag --generate-notes
