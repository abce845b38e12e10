package io.github.chisum.cli.commands;

import io.github.chisum.SlowRows;
import io.github.chisum.spark.sql.SqlSession;
import io.github.chisum.terminal.ProgressDisplay;
import io.github.chisum.terminal.RowFormat;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prints the results of a script. Those that come before all of it has passed the rules wait in a
 * file.
 */
final class ScriptOutput implements SqlSession.Sink, Closeable {
  private final PrintWriter out;
  private final RowFormat format;
  private final ProgressDisplay progress;
  private @Nullable FileChannel waiting;
  private boolean released;
  private boolean printed;

  ScriptOutput(PrintWriter out, RowFormat format, ProgressDisplay progress) {
    this.out = out;
    this.format = format;
    this.progress = progress;
  }

  @Override
  public void accept(List<String> names, SlowRows rows) throws IOException {
    PrintWriter target =
        released ? out : new PrintWriter(Channels.newWriter(file(), StandardCharsets.UTF_8));
    target.print(printed ? "\n" : "");
    format.print(target, names, rows, progress);
    printed = true;
    if (target.checkError() && !released) {
      throw new IOException("A result cannot be kept in " + System.getProperty("java.io.tmpdir"));
    }
  }

  private FileChannel file() throws IOException {
    if (waiting == null) {
      waiting =
          FileChannel.open(
              Files.createTempFile("chisum-", ".txt"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return waiting;
  }

  @Override
  public void release() throws IOException {
    released = true;
    if (waiting != null) {
      Channels.newReader(waiting.position(0), StandardCharsets.UTF_8).transferTo(out);
      out.flush();
    }
  }

  @Override
  public void close() throws IOException {
    if (waiting != null) {
      waiting.close();
    }
  }
}
