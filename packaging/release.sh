#!/usr/bin/env bash
# Usage: release.sh [RUNTIME...]. Builds the packages into artifacts/release, by default for every system.
set -euo pipefail
cd "$(dirname "$0")/.."
. packaging/dependencies.sh
require_dotnet
require_packages zip
[ $# -gt 0 ] || set -- linux-x64 linux-arm64 osx-arm64 osx-x64 win-x64
version=$(dotnet msbuild server/Corridor.Cli -getProperty:Version)
release=$PWD/artifacts/release
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
rm -rf "$release"

packaging/plugin.sh "$release/corridor-qgis-$version.zip"
dotnet pack server/Corridor.Contracts --output "$release" --verbosity quiet

built=() failed=()
for runtime in "$@"; do
  if ! packaging/program.sh "$stage/corridor" "$runtime"; then
    failed+=("$runtime")
    continue
  fi
  built+=("$runtime")
  packaging/plugin.sh "$release/corridor-qgis-$version-$runtime.zip" "$stage/corridor"
  case $runtime in
    win-*) (cd "$stage" && zip -qr "$release/corridor-$version-$runtime.zip" corridor) ;;
    *) tar -czf "$release/corridor-$version-$runtime.tar.gz" --owner 0 --group 0 -C "$stage" corridor ;;
  esac
  case $runtime in
    linux-x64) packaging/deb.sh "$stage/corridor" "$version" amd64 "$release" ;;
    linux-arm64) packaging/deb.sh "$stage/corridor" "$version" arm64 "$release" ;;
  esac
done

# The .NET tool is a small package that points to one for each system.
[ ${#built[@]} = 0 ] || dotnet pack server/Corridor.Cli --output "$release" --verbosity quiet -p:PackAsTool=true \
  -p:UseCurrentRuntimeIdentifier=false -p:RuntimeIdentifiers="\"$(IFS=';' && echo "${built[*]}")\""

ls "$release"
[ ${#failed[@]} = 0 ] || { echo "Not built, for the reasons above: ${failed[*]}" >&2 && exit 1; }
