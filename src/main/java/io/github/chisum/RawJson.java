package io.github.chisum;

/** A value that is already JSON, such as an array in the result of a query. */
public record RawJson(String text) {
  @Override
  public String toString() {
    return text;
  }
}
