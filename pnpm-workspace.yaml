packages:
  - packages/*
  - profiles/*
  - test
  - benchmarks
  - scripts

# The tools are declared in `scripts` and serve the whole workspace from here. In the root's own manifest, npm would
# spend minutes on resolving them each time that someone installs the repository by its address.
publicHoistPattern:
  - '@biomejs/biome'
  - '@changesets/cli'
  - '@types/node'
  - fast-check
  - knip
  - turbo
  - typescript
  - vitest

overrides:
  # hl7.terminology names a FHIR package that is not on npm. Only its own JSON files are read.
  hl7.terminology>hl7.fhir.uv.extensions.r5: "-"

# Their binaries come in platform packages, so their install scripts have nothing to do.
ignoredBuiltDependencies:
  - esbuild
