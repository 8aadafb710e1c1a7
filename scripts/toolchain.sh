# shellcheck shell=bash
# Finds or installs what building and testing need. Sourced by build.sh.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/zeroset

fail() {
  echo "build.sh: $*" >&2
  exit 1
}

has() { command -v "$1" >/dev/null; }

can_use_apt() { has apt-get && [ "$(id -u)" = 0 ]; }

refresh_apt() {
  [ -n "${apt_is_fresh:-}" ] || apt-get update -qq
  apt_is_fresh=1
}

apt_install() {
  refresh_apt
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

need_basics() {
  has cargo || fail "Rust is missing. Install version 1.88 or later from https://rustup.rs."
  has cc || fail "A C linker is missing. Install gcc or clang (build-essential on Debian)."
  has node && has npm || fail "Node.js and npm are missing. Install Node.js 20 or later from https://nodejs.org."
  [ "$(node -p 'parseInt(process.versions.node)')" -ge 20 ] || fail "Node.js is too old. Install version 20 or later."
  has xz || { can_use_apt && apt_install xz-utils; } || fail "xz is missing. Install it (xz-utils on Debian, xz in Homebrew)."
  if [ ! www/node_modules/.package-lock.json -nt www/package-lock.json ]; then
    (cd www && npm ci --no-audit --no-fund)
  fi
  PATH=$PWD/www/node_modules/.bin:$PATH
}

# Debian packages no recent wasm32 standard library, but its sources, from which its own cargo can build one.
debian_rust=(rustc-web cargo-web rust-web-src rust-web-clippy lld-22)

has_debian_rust() {
  [ "$(dpkg-query -W -f '${db:Status-Status}\n' "${debian_rust[@]}" 2>/dev/null | grep -cx installed)" = ${#debian_rust[@]} ]
}

# Sets wasm_environment, the variables under which cargo can build for wasm32.
need_wasm_target() {
  wasm_environment=(CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=-Ctarget-feature=+simd128)
  if compgen -G "$(rustc --print target-libdir --target wasm32-unknown-unknown)/libstd-*" >/dev/null; then
    return
  fi
  if ! has_debian_rust && can_use_apt && refresh_apt && apt-cache show rustc-web >/dev/null 2>&1; then
    apt_install "${debian_rust[@]}"
  fi
  if has_debian_rust; then
    mkdir -p "$cache/debian-rust"
    ln -sf /usr/bin/{cargo,rustc,rustdoc,cargo-clippy,clippy-driver} "$cache/debian-rust"
    wasm_environment+=("PATH=$cache/debian-rust:$PATH" RUSTC_BOOTSTRAP=1 "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22)
    # A library that is built here can be smaller. In a release, a panic then traps without a message.
    wasm_environment+=(CARGO_UNSTABLE_BUILD_STD_FEATURES=optimize_for_size
      CARGO_UNSTABLE_PANIC_IMMEDIATE_ABORT=true CARGO_PROFILE_RELEASE_PANIC=immediate-abort)
  elif ! { has rustup && rustup target add wasm32-unknown-unknown; }; then
    fail "Rust's wasm32 target is missing. Install it with: rustup target add wasm32-unknown-unknown"
  fi
}

# Its own target folder keeps two compilers from rebuilding each other's work.
cargo_wasm() {
  env "${wasm_environment[@]}" CARGO_TARGET_DIR="$PWD/target/web" cargo "$1" --locked --target wasm32-unknown-unknown "${@:2}"
}

# The command must have exactly the version of the crate.
need_wasm_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  PATH=$cache/wasm-bindgen-$version/bin:$PATH
  if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $version" ]; then
    cargo install wasm-bindgen-cli --version "$version" --debug --root "$cache/wasm-bindgen-$version"
  fi
}

need_linters() {
  { cargo fmt --version && cargo clippy --version; } >/dev/null 2>&1 || { has rustup && rustup component add rustfmt clippy; } ||
    fail "rustfmt or clippy is missing. Install them with: rustup component add rustfmt clippy"
}

need_browser() {
  if { [ -z "${CHROMIUM:-}" ] && ! has chromium || ! has chromedriver; } && can_use_apt; then
    apt_install chromium chromium-driver fonts-dejavu-core
  fi
  CHROMIUM=${CHROMIUM:-$(command -v chromium || command -v chromium-browser || command -v google-chrome || true)}
  [ -n "$CHROMIUM" ] || fail "Chromium is missing. Install it (chromium on Debian), or set CHROMIUM to its path."
  has chromedriver || fail "ChromeDriver is missing. Install it (chromium-driver on Debian)."
  # The web tests can do without it, but then take twice as long.
  if [ "$CHROMIUM" = "$(command -v chromium)" ] && ! has chromium-headless-shell && can_use_apt; then
    apt_install chromium-headless-shell || true
  fi
  export CHROMIUM
}

need_firefox() {
  if [ -z "${FIREFOX:-}" ] && ! has firefox-esr && ! has firefox && can_use_apt; then
    apt_install firefox-esr || true
  fi
  FIREFOX=$(command -v "${FIREFOX:-$(command -v firefox-esr || echo firefox)}") ||
    fail "Firefox is missing. Install it (firefox-esr on Debian), or set FIREFOX to its path."
  export FIREFOX
}
