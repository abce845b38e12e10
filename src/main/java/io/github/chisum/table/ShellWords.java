package io.github.chisum.table;

/** Commands for a user to copy into a shell. */
final class ShellWords {
  private ShellWords() {}

  /** Returns a command of chisum that ends in a path. The launcher says how it was called. */
  static String command(String words, String path) {
    return quoted(System.getProperty("chisum.command", "chisum"))
        + " "
        + words
        + " "
        + quoted(path);
  }

  private static String quoted(String word) {
    return word.matches("[\\w/.:@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
