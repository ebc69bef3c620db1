#!/bin/sh
# Usage: front.sh URL. The answer has one JSON object a line; jq makes the request and picks the costs.
jq -n 'def raster(cost):
    {inline: {grid: {rows: 30, columns: 30}, values: [range(30) as $y | range(30) | [$y, .] | cost]}};
  {terrain: {costs: [raster(1 + .[0] * .[1] % 7), raster(1 + (.[0] + 3 * .[1]) % 5)]},
   origin: {cell: {row: 0, column: 0}}, destination: {cell: {row: 29, column: 29}}}' |
  curl --silent --show-error --no-buffer "$1/v1/find-front" --header 'Content-Type: application/json' --data @- |
  jq --unbuffered -r '(.update.added[]?.costs | join(" ")), (.summary // empty | "\(.pointCount) routes"),
    .message // empty'
