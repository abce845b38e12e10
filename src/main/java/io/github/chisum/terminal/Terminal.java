package io.github.chisum.terminal;

import java.io.BufferedWriter;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** A command's streams, in UTF-8: results go to out, and progress and notes to err. */
public final class Terminal {
  public final InputStream in;
  public final PrintWriter out;
  public final PrintWriter err;
  private final Set<String> noted = new HashSet<>();
  private Supplier<List<String>> secrets = List::of;
  private volatile String lastNote = "";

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
    lastNote = secrets.get().stream().reduce(line, (text, secret) -> text.replace(secret, "***"));
    err.println(lastNote);
    err.flush();
  }

  public String lastNote() {
    return lastNote;
  }

  /** Keeps some words out of all later notes. A store may quote a key in its refusal. */
  public void hide(Supplier<List<String>> words) {
    secrets = words;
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
