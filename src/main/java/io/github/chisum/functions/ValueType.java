package io.github.chisum.functions;

import io.github.chisum.Internal;

/**
 * The types of the arguments and the results of functions, each with the class that holds it in
 * Java.
 */
@Internal
public enum ValueType {
  /** A Boolean. */
  BOOLEAN,
  /** An Integer, as a result. */
  INT,
  /** A Long. */
  BIGINT,
  /** A BigInteger, as an argument. */
  LARGE,
  /** A Double. */
  DOUBLE,
  /** A long[]. */
  BIGINTS,
  /** A list of the coefficients a, b and c. */
  FORM,
  /** A list of forms. */
  FORMS
}
