packages:
  - packages/*
  - profiles/*
  - test
  - benchmarks
  - examples

overrides:
  # hl7.terminology names a FHIR package that is not on npm. Only its own JSON files are read.
  hl7.terminology>hl7.fhir.uv.extensions.r5: "-"

# Their binaries come in platform packages, so their install scripts have nothing to do.
ignoredBuiltDependencies:
  - esbuild
