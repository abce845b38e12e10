package io.github.chisum.cli;

import io.github.chisum.terminal.Terminal;
import java.io.InputStream;
import java.io.OutputStream;

/** Lets the tests of other packages run a command. */
public final class InProcess {
  private InProcess() {}

  public static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
    return Main.run(args, new Terminal(in, out, err));
  }
}
