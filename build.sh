#!/usr/bin/env bash
set -euo pipefail
cd "$(dirname "$0")"
source scripts/toolchain.sh
source www/trials/tools.sh

usage() {
  cat <<'USAGE'
./build.sh               builds www/dist
./build.sh serve [PORT]  builds it and serves it on localhost (port 8000)
./build.sh test          runs every check
./build.sh bench [NAME]  runs the benchmarks, or the one in www/bench/NAME.js
./build.sh sites         tries the widget in real sites and bundlers: MkDocs, JupyterLab, Vite and more
./build.sh format        formats all code
Each installs what it lacks, or says what to install.
USAGE
}

set_up() {
  need_basics
  need_wasm_bindgen
  need_wasm_target
}

build() {
  local compiled=target/web/wasm32-unknown-unknown/release optimised=www/generated/zeroset.wasm
  # The crate is compiled once, and linked into the core and into the command. Optimising that again would take minutes.
  RUSTC_WORKSPACE_WRAPPER=$PWD/scripts/rustc-inlining-less CARGO_PROFILE_RELEASE_LTO=off \
    cargo_wasm build --release --features node --lib --bin zeroset-node
  if [ ! www/generated/command_bg.wasm -nt "$compiled/zeroset-node.wasm" ]; then
    wasm-bindgen --target web --omit-default-module-path --remove-name-section \
      --out-dir www/generated --out-name command "$compiled/zeroset-node.wasm"
  fi
  if [ ! "$optimised" -nt "$compiled/zeroset.wasm" ]; then
    wasm-bindgen --target web --omit-default-module-path --out-dir www/generated --out-name core "$compiled/zeroset.wasm"
    # Inlining large functions would only give the browser huge ones to compile.
    wasm-opt -O2 --one-caller-inline-max-function-size 40 \
      --enable-simd --enable-bulk-memory --enable-nontrapping-float-to-int www/generated/core_bg.wasm -o "$optimised"
  fi
  node www/scripts/bundle.js
}

check_rust() {
  cargo fmt --check
  cargo test --locked --lib
  # These need the crate compiled once more, and compute too little to be worth optimising it.
  local unoptimised=(--config profile.dev.package.zeroset.opt-level=0)
  cargo test --locked --test '*' "${unoptimised[@]}"
  cargo test --locked --doc "${unoptimised[@]}"
  cargo clippy --locked --all-targets -- -D warnings
  cargo_wasm clippy --all-targets --features node -- -D warnings
  node www/scripts/webdriver.js >target/webdriver.json
  # Less optimising saves more in compiling these tests than it costs in running them.
  WASM_BINDGEN_TEST_WEBDRIVER_JSON=$PWD/target/webdriver.json WASM_BINDGEN_TEST_TIMEOUT=900 CHROMEDRIVER=$(command -v chromedriver) \
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER=wasm-bindgen-test-runner cargo_wasm test --lib \
    --config profile.dev.package.zeroset.opt-level=1
}

check_web() {
  build
  (cd www && biome ci --error-on-warnings && tsc)
  node --test --test-concurrency=1 www/test/*.test.js
}

# Each half keeps about one core busy. That of the web is shown once the other has ended.
check_all() {
  mkdir -p target
  check_web >target/web-checks.log 2>&1 &
  local web=$! status=0
  check_rust &
  wait $! || status=$?
  wait "$web" || status=$?
  cat target/web-checks.log
  return "$status"
}

case ${1:-build} in
  build) set_up; build ;;
  serve) set_up; build; exec node www/scripts/serve.js "${2:-8000}" ;;
  test) set_up; need_linters; need_browser; need_firefox; check_all ;;
  bench) set_up; need_browser; build; node www/bench/run.js "${@:2}" ;;
  sites) set_up; need_browser; need_site_tools; build; node --test --test-concurrency=1 www/trials/{sites,bundlers}.js ;;
  format) need_basics; need_linters; cargo fmt; (cd www && biome check --write) ;;
  help | -h | --help) usage ;;
  *) usage >&2; exit 2 ;;
esac
