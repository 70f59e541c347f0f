name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    # As root, so that the script installs the system packages that it needs.
    container: { image: 'node:22-bookworm', options: --init --shm-size=1g }
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
