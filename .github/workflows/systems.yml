# Does a fresh clone work on each system? make installs what it needs; web/docs/systems.md has more.
name: systems

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

env:
  DEBIAN_FRONTEND: noninteractive

jobs:
  native:
    strategy:
      fail-fast: false
      matrix:
        image: ["debian:12", "debian:13", "ubuntu:24.04"]
    runs-on: ubuntu-24.04
    container: ${{ matrix.image }}
    timeout-minutes: 120
    steps:
      - name: Install make and git
        run: |
          apt-get update
          apt-get install -y --no-install-recommends make git ca-certificates
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # test-compat builds the release's tests from the history
      - run: make test
      - run: make test-compat
      - run: make figures doc
      - run: make check
      - run: make test-install
      - run: make install

  aarch64:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 30
    steps:
      - name: Install the cross compiler and the libraries for Arm
        run: |
          dpkg --add-architecture arm64
          apt-get update
          apt-get install -y --no-install-recommends make git ca-certificates pkg-config crossbuild-essential-arm64 \
            libgsl-dev:arm64 libfftw3-dev:arm64 libhdf5-dev:arm64 libmatio-dev:arm64 libinih-dev:arm64 \
            libjansson-dev:arm64 libjpeg-dev:arm64 libpng-dev:arm64 zlib1g-dev:arm64
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
      - name: Compile the library and link the command
        env:
          PKG_CONFIG_LIBDIR: /usr/lib/aarch64-linux-gnu/pkgconfig:/usr/share/pkgconfig
        run: make cli CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar CFLAGS='-O3 -Werror'
