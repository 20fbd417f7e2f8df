# Sourced. Provides find_jdk, which prints the home of a JDK that can build the project, or fails.
# Given a version, it finds only a JDK of that version.
# shellcheck shell=bash

OLDEST_JDK=21

# The user's own choice comes first: JAVA_HOME, then the PATH, then the usual install places.
find_jdk() {
  local home wanted=${1:-}
  if_suitable_jdk "${JAVA_HOME:-}" "$wanted" && return
  if_suitable_jdk "$(home_of_java_on_path)" "$wanted" && return
  for home in \
    /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    {,"${HOME:-}"}/Library/Java/JavaVirtualMachines/*/Contents/Home \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/{.sdkman/candidates/java,.jdks,.asdf/installs/java,.local/share/mise/installs/java}/*; do
    if_suitable_jdk "$home" "$wanted" && return
  done
  return 1
}

if_suitable_jdk() {
  local version
  [[ -n $1 && -x $1/bin/javac && -r $1/release ]] || return 1
  version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$1/release")
  ((${version:-0} >= OLDEST_JDK)) && [[ ${2:-$version} == "$version" ]] && echo "$1"
}

# Asks the launcher, because on the PATH it is often a link or a version manager's shim.
home_of_java_on_path() {
  java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p'
}
