#!/usr/bin/env bash
# Usage: program.sh FOLDER [RUNTIME]. The program with all that ships beside it, by default for this machine.
set -euo pipefail
cd "$(dirname "$0")/.."
. packaging/dependencies.sh
require_dotnet
folder=$1
target=()
[ -z "${2:-}" ] || target=(--runtime "$2" -p:UseCurrentRuntimeIdentifier=false)

rm -rf "$folder"
# With its own runtime the folder runs wherever it is moved; compiled ahead of time it starts in half the time.
dotnet publish server/Corridor.Cli --configuration Release --self-contained "${target[@]}" --output "$folder" \
  -p:PublishReadyToRun=true --verbosity quiet
cp -r LICENSE packaging/README.md qgis-plugin/corridor/recipes "$folder/"
mkdir "$folder/proto"
cp -r proto/corridor "$folder/proto/"
copy_google_protos "$folder/proto"
