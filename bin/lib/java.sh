# Sourced by the scripts in bin/. Finds a JDK, or exits saying what to install, and provides:
#
#   ROOT                  the top of the repository
#   JAVA_HOME, JAVA       a JDK 21 or newer, and its launcher
#   JAVA_FLAGS            an array of flags that turn on Lucene's SIMD scorers
#   maven ARGS            Maven on that JDK, run at the top of the repository
#   build_module NAME     an up-to-date build, with its class path in $ROOT/NAME/target/classpath.txt
#
# Written for Bash 3.2, which macOS ships.
# shellcheck shell=bash disable=SC2034

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)
JAVA_FLAGS=(--add-modules jdk.incubator.vector --enable-native-access=ALL-UNNAMED)

# shellcheck source=bin/lib/find-jdk.sh
source "$ROOT/bin/lib/find-jdk.sh"

if ! JAVA_HOME=$(find_jdk); then
  cat >&2 <<END
Lucene UG needs a JDK $OLDEST_JDK or newer, and none was found. Install one:
  Debian 13, Ubuntu   sudo apt-get install openjdk-$OLDEST_JDK-jdk-headless
  Fedora              sudo dnf install java-latest-openjdk-devel
  macOS               brew install openjdk@$OLDEST_JDK
  Elsewhere           Temurin, from https://adoptium.net
If you have one in an unusual place, set JAVA_HOME to it.
END
  exit 1
fi
export JAVA_HOME
JAVA=$JAVA_HOME/bin/java

maven() {
  if ! command -v mvn >/dev/null; then
    cat >&2 <<END
Lucene UG is built with Apache Maven 3.8 or newer, and mvn is not on the PATH. Install it:
  Debian, Ubuntu   sudo apt-get install maven
  Fedora           sudo dnf install maven
  macOS            brew install maven
END
    return 1
  fi
  (cd "$ROOT" && mvn --batch-mode --no-transfer-progress "$@")
}

# Packages module NAME and the modules it needs, unless nothing changed since the last time.
# Further arguments go to Maven. Writes to standard error only.
build_module() {
  local module=$1
  shift
  local target=$ROOT/$module/target fingerprint log
  fingerprint="$(source_checksum) $ROOT $*"
  if [[ $(cat "$target/classpath.fingerprint" 2>/dev/null) == "$fingerprint" ]] &&
    all_entries_exist "$target/classpath.txt"; then
    return 0
  fi

  echo "Building $module (the first build also downloads its dependencies)..." >&2
  rm -f "$target/classpath.fingerprint"
  if ! log=$(maven --quiet --projects "$module" --also-make package dependency:build-classpath \
    -Dmaven.test.skip -Dmaven.javadoc.skip -Dmaven.source.skip \
    -DincludeScope=runtime -Dmdep.outputFile=target/dependencies.txt "$@" 2>&1); then
    printf '%s\nThe build of %s failed.\n' "$log" "$module" >&2
    return 1
  fi
  echo "$target/classes:$(cat "$target/dependencies.txt")" >"$target/classpath.txt"
  echo "$fingerprint" >"$target/classpath.fingerprint"
}

# Of names and contents, not times, so that a deleted file or a change of branch counts.
source_checksum() {
  (cd "$ROOT" && find . \( -name target -o -name .git -o -path './*/src/test' \) -prune -o \
    -type f \( -name pom.xml -o -path './*/src/*' \) -exec cksum {} + | LC_ALL=C sort | cksum)
}

all_entries_exist() {
  local entries entry
  [[ -f $1 ]] || return 1
  IFS=: read -r -a entries <"$1"
  for entry in "${entries[@]}"; do
    [[ -e $entry ]] || return 1
  done
}
