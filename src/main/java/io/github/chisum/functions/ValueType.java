package io.github.chisum.functions;

/**
 * The types of the arguments and the results of functions, each with the class that holds it in
 * Java.
 */
public enum ValueType {
  /** A Boolean. */
  BOOLEAN,
  /** An Integer, as a result. */
  INT,
  /** A Long. */
  BIGINT,
  /** A BigInteger. As a result it has up to 38 digits. */
  LARGE,
  /** A list of BigIntegers, as a result. */
  LARGES,
  /** A list of lists of x and y, as a result. */
  PAIRS,
  /** A Double. */
  DOUBLE,
  /** A long[]. */
  BIGINTS,
  /** A long[] that may be very long, as a result. Python gets it as an array of NumPy. */
  ARRAY,
  /** A list of the coefficients a, b and c. */
  FORM,
  /** A list of forms. */
  FORMS;

  /** Tells whether a result of this type holds BigIntegers. */
  public boolean hasLargeNumbers() {
    return this == LARGE || this == LARGES || this == PAIRS || this == FORM || this == FORMS;
  }
}
