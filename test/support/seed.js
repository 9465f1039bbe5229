import fc from 'fast-check'

// A run of the tests is repeatable. Only a timed run looks for new cases.
if (!process.env.FUZZ_SECONDS) fc.configureGlobal({seed: 2575})
