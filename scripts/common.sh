# shellcheck shell=bash
# Shared by the other scripts: installing packages and building. All that they print goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ cmake make coinor-libclp-dev libcli11-dev libeigen3-dev libfmt-dev libnanoflann-dev libtomlplusplus-dev
  libpugixml-dev libzip-dev nlohmann-json3-dev pkg-config)
packaging_packages=(dpkg-dev file)
test_packages=(catch2 python3 gerbv strace "${packaging_packages[@]}")

# install_packages PACKAGE...: installs those that are missing, naming them first.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian or Ubuntu; assuming that the equivalents of these are installed: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing missing packages: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2 </dev/null || echo "apt-get update failed; trying the lists at hand" >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# build FOLDER TARGET [CMAKE_OPTION...]
build() {
  local folder=$root/$1 target=$2
  shift 2
  cmake -S "$root" -B "$folder" --log-level=WARNING "$@" >&2 </dev/null
  cmake --build "$folder" --target "$target" --parallel "$(nproc)" >&2 </dev/null
}

build_command() {
  install_packages "${build_packages[@]}"
  build build drillpath_command -DCMAKE_BUILD_TYPE=Release
}

build_tests() {
  install_packages "${build_packages[@]}" "${test_packages[@]}"
  build build all -DCMAKE_BUILD_TYPE=Release -DDRILLPATH_TESTS=ON -DDRILLPATH_WERROR="${DRILLPATH_WERROR:-OFF}"
}

# run_tests FOLDER [CTEST_OPTION...]
run_tests() {
  ctest --test-dir "$root/$1" --output-on-failure --no-tests=error --parallel "$(nproc)" "${@:2}"
}
