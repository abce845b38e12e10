package io.github.chisum;

/** Two ways to a value disagree, or a value breaks a law. The message names D and the values. */
public final class CheckFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CheckFailedException(String message) {
    super(message);
  }

  public CheckFailedException(long n, String finding) {
    this("D = -" + n + ": " + finding + ".");
  }
}
