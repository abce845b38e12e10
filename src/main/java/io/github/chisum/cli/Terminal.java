package io.github.chisum.cli;

import java.io.BufferedWriter;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;

/** A command's streams, in UTF-8: results go to out, and progress and notes to err. */
final class Terminal {
  final InputStream in;
  final PrintWriter out;
  final PrintWriter err;
  private final Set<String> noted = new HashSet<>();

  Terminal(InputStream in, OutputStream out, OutputStream err) {
    this.in = in;
    this.out = writer(out);
    this.err = writer(err);
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)));
  }

  void note(String line) {
    err.println(line);
    err.flush();
  }

  /** Prints a note, unless one on that topic has been printed. */
  void noteOnce(String line, String topic) {
    if (noted.add(topic)) {
      note(line);
    }
  }

  /** Tells whether err is a terminal. The launcher knows that; Java does not. */
  boolean isScreen() {
    return Boolean.getBoolean("chisum.terminal");
  }

  ProgressDisplay progress() {
    return new ProgressDisplay(err, isScreen(), System::nanoTime);
  }
}
