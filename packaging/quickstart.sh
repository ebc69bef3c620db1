#!/usr/bin/env bash
# Installs what is missing, builds Corridor, and runs the demo in the current folder.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
"$root/packaging/build.sh"
exec "$root/artifacts/corridor/corridor" demo
