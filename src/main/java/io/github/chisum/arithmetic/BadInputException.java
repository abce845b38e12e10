package io.github.chisum.arithmetic;

/** An argument that is refused. The message is a sentence for the user: the cause and the cure. */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Refuses an argument for the given reason. */
  public BadInputException(String message) {
    super(message);
  }
}
