#!/bin/sh
# Usage: generate.sh PROTO. With pip's grpcio-tools, run "python -m grpc_tools.protoc" without the plugin instead.
protoc --proto_path "$1" --python_out . --grpc_python_out . \
  --plugin "protoc-gen-grpc_python=$(command -v grpc_python_plugin)" "$1"/corridor/v1/*.proto "$1"/google/api/*.proto
