# shellcheck shell=bash
# Starts the shell's JVM. The launcher of a checkout and that of the archive both source this.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
read -r -a options <<<"${BASALT_JAVA_OPTS:-}"
training=$(dirname "${BASH_SOURCE[0]}")/training.sql
shell_main=dev.basalt.shell.ShellCommand

require() {
  command -v "$1" >/dev/null || {
    echo "basalt: $1 was not found. Install $2, or put it on the PATH." >&2
    exit 127
  }
}

checksum() {
  local sum
  sum=$(cksum)
  echo "${sum%% *}"
}

# The files' sizes and times, from GNU's stat or else BSD's.
describe() {
  stat -L -c '%s %Y' "$@" 2>/dev/null || stat -L -f '%z %m' "$@"
}

# Records the classes that the training script loads, parsed and verified. Where the JVM cannot,
# an empty file says so, and no later start tries again.
make_class_archive() {
  local archive=$1 class_path=$2 scratch
  scratch=$(mkdir -p "${archive%/*}" && mktemp -d "$archive.XXXXXX") || return 0
  if ! "$java" -XX:ArchiveClassesAtExit="$scratch/archive" -XX:TieredStopAtLevel=1 \
    -cp "$class_path" "$shell_main" "$scratch/database" -f "$training" </dev/null >/dev/null 2>&1 ||
    [ ! -f "$scratch/archive" ]; then
    rm -f "$scratch/archive"
    touch "$scratch/archive"
  fi
  rm -f "${archive%-*}"-*.jsa
  mv -f "$scratch/archive" "$archive"
  rm -rf "$scratch"
}

# Runs the shell with the given arguments, on the array `jars`, with its archive in `cache`.
start_shell() {
  local class_path program archive
  class_path=$(IFS=: && echo "${jars[*]}")
  program=$(command -v "$java")
  # An archive suits one JVM and one set of jars: the first sum says which, the second their state.
  archive=$cache/shell-$(checksum <<<"$program:$class_path")
  archive+=-$(describe "$program" "${jars[@]}" | checksum).jsa
  [ -f "$archive" ] || make_class_archive "$archive" "$class_path" 2>/dev/null || true
  if [ -s "$archive" ]; then
    # A JVM that cannot use the archive starts without it, and must not say so among the results.
    options=("-XX:SharedArchiveFile=$archive" -Xshare:auto '-Xlog:cds*=off' ${options[@]+"${options[@]}"})
  fi
  exec "$java" ${options[@]+"${options[@]}"} -cp "$class_path" "$shell_main" "$@"
}
