package io.github.chisum.terminal;

/** While it is open, a signal that ends the process prints what the user should do next. */
public final class StopNotice implements AutoCloseable {
  private final Thread hook;

  public StopNotice(Terminal terminal) {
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
