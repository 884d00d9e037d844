# shellcheck shell=bash
# What the project's scripts share: the Debian packages that they need, and how to get them.

# shellcheck disable=SC2034  # The scripts that source this file use the lists.
command_packages=(g++ make cmake pkg-config libfmt-dev libcli11-dev nlohmann-json3-dev libedit-dev)
# shellcheck disable=SC2034
test_packages=(ninja-build libgtest-dev libgmock-dev libmpfr-dev libgmp-dev)

say() { printf '%s: %s\n' "${script:-$0}" "$*" >&2; }

processors() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }

# need_packages PACKAGE... installs those that are missing. Without apt it names them and goes on,
# since they may be there under other names.
need_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    say "this system has no apt; install its equivalents of these Debian packages: $*"
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Abbrev}' "$package" 2>/dev/null) != *[ih]i* ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "there is no sudo here; as root, run: apt-get install ${missing[*]}"
      return 2
    fi
    as_root=(sudo)
  fi
  say "installing ${missing[*]}${as_root:+ (with sudo)}"
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  "${apt[@]}" update </dev/null >&2 || say "apt-get update failed; trying with the lists at hand"
  if ! "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2; then
    say "could not install them; as root, run: apt-get install ${missing[*]}"
    return 2
  fi
}

# forget_if_moved SOURCE BUILD drops a CMake cache that was made before the checkout was moved or
# copied, which CMake would refuse.
forget_if_moved() {
  [[ -f $2/CMakeCache.txt ]] || return 0
  if ! [[ $(sed -n 's/^CMAKE_HOME_DIRECTORY:INTERNAL=//p' "$2/CMakeCache.txt") -ef $1 ]]; then
    rm -rf "$2/CMakeCache.txt" "$2/CMakeFiles"
  fi
}
