/** Set by `npm run test:long`: the fault tests and the fuzzers then run at full length. */
export const IS_LONG_RUN = process.env.EXHIBIT_TEST_LONG === '1';
