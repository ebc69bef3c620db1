#!/usr/bin/env bash
# A release build for this machine: artifacts/corridor/corridor, and the plugin as artifacts/corridor-qgis.zip.
set -euo pipefail
cd "$(dirname "$0")/.."
. packaging/dependencies.sh
require_dotnet
require_runtime
require_packages zip

rm -rf artifacts/corridor artifacts/corridor-qgis.zip
# With its own runtime the folder runs wherever it is moved; compiled ahead of time it starts in half the time.
dotnet publish server/Corridor.Cli --configuration Release --self-contained --output artifacts/corridor \
  -p:PublishReadyToRun=true -p:PublishDocumentationFiles=false -p:PublishReferencesDocumentationFiles=false \
  --verbosity quiet
cp -r LICENSE qgis-plugin/corridor/recipes artifacts/corridor/

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cp -r qgis-plugin/corridor "$stage/"
cp LICENSE "$stage/corridor/"
zip_file="$PWD/artifacts/corridor-qgis.zip"
(cd "$stage" && zip -qrX "$zip_file" corridor -x '*__pycache__*')

echo "Built artifacts/corridor/corridor and artifacts/corridor-qgis.zip"
