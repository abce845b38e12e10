package io.github.chisum.terminal;

import io.github.chisum.Internal;
import java.io.BufferedWriter;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;

/** A command's streams, in UTF-8: results go to out, and progress and notes to err. */
@Internal
public final class Terminal {
  public final InputStream in;
  public final PrintWriter out;
  public final PrintWriter err;
  private final Set<String> noted = new HashSet<>();

  public Terminal(InputStream in, OutputStream out, OutputStream err) {
    this.in = in;
    this.out = writer(out);
    this.err = writer(err);
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)));
  }

  public void note(String line) {
    err.println(line);
    err.flush();
  }

  /** Prints a note, unless one on that topic has been printed. */
  public void noteOnce(String line, String topic) {
    if (noted.add(topic)) {
      note(line);
    }
  }

  /** Tells whether err is a terminal. The launcher knows that; Java does not. */
  public boolean isScreen() {
    return Boolean.getBoolean("chisum.terminal");
  }

  public ProgressDisplay progress() {
    return new ProgressDisplay(err, isScreen(), System::nanoTime);
  }
}
