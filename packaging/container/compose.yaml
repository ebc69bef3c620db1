# Untested: no container engine was at hand. A cluster of three silos, with Debian's GDAL:
#   CORRIDOR_TOKEN=... docker compose -f packaging/container/compose.yaml up --build
# Only the first silo is published, and only on loopback, because it has no TLS.
x-silo: &silo
  build:
    context: ../../artifacts/corridor
    dockerfile: ../../packaging/container/Dockerfile
  entrypoint: [sh, -c]
  command:
    - exec corridor serve --cluster --redis redis:6379 --silo-address "$$(hostname -i)" --address 0.0.0.0 --insecure
  environment:
    CORRIDOR_TOKEN: ${CORRIDOR_TOKEN:?Set CORRIDOR_TOKEN}
  depends_on: [redis]
  restart: on-failure
  stop_grace_period: 30s

services:
  redis:
    image: redis:7
  first:
    <<: *silo
    ports: ["127.0.0.1:7411:7411", "127.0.0.1:7412:7412"]
  others:
    <<: *silo
    deploy:
      replicas: 2
