package io.github.chisum.cli;

import io.github.chisum.terminal.Terminal;

/** While it is open, a signal that ends the process prints what the user should do next. */
final class StopNotice implements AutoCloseable {
  private final Thread hook;

  StopNotice(Terminal terminal) {
    hook =
        new Thread(
            () ->
                terminal.note(
                    "chisum: Stopped. Finished blocks are kept, and the same command carries on."));
    Runtime.getRuntime().addShutdownHook(hook);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running.
    }
  }
}
