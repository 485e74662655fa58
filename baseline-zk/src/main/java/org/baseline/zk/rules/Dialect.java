package org.baseline.zk.rules;

/** Each has all that those before it have. */
enum Dialect {
  FORMAT_1,
  FORMAT_2,
  /** For what is evaluated only in the clear, and so can look into strings. */
  CHECK
}
