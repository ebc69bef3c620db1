version: v2
modules:
  - path: proto
    lint:
      use: [STANDARD]
    breaking:
      use: [FILE]
  # Google's annotations, which tests/lint.sh copies here from their NuGet package.
  - path: artifacts/googleapis
    lint:
      ignore: [artifacts/googleapis]
