#!/usr/bin/env bash
# The linters. The .NET analyzers run in every build, with warnings as errors.
set -euo pipefail
cd "$(dirname "$0")/.."
. packaging/dependencies.sh
require_dotnet
require_packages flake8 mypy
command -v npx >/dev/null || require_packages npm

dotnet build Corridor.Grpc.sln --configuration Release --verbosity quiet
Configuration=Release dotnet format Corridor.Grpc.sln --verify-no-changes --no-restore
/usr/bin/python3 -m flake8
/usr/bin/python3 -m mypy

package=$(dotnet msbuild server/Corridor.Contracts -getProperty:PkgGoogle_Api_CommonProtos)
mkdir -p artifacts/googleapis/google/api
cp "$package"/content/protos/google/api/{annotations,http}.proto artifacts/googleapis/google/api/
npx --yes @bufbuild/buf@1.75.0 lint
