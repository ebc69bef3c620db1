#!/usr/bin/env bash
# A release build for this machine: artifacts/corridor/corridor, and the plugin as artifacts/corridor-qgis.zip.
set -euo pipefail
cd "$(dirname "$0")/.."
. packaging/dependencies.sh
require_runtime

packaging/program.sh artifacts/corridor
packaging/plugin.sh artifacts/corridor-qgis.zip
echo "Built artifacts/corridor/corridor and artifacts/corridor-qgis.zip"
