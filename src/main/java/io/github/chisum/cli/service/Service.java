package io.github.chisum.cli.service;

import io.github.chisum.Internal;
import io.github.chisum.Version;
import io.github.chisum.cli.process.Failures;
import io.github.chisum.cli.process.ParentProcess;
import io.github.chisum.terminal.JsonText;
import io.github.chisum.terminal.Terminal;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The process that answers the calls of one Python, over its standard input and output. It ends
 * when its input closes, or when that Python has ended.
 *
 * <p>A request is a line of words that are separated by tabs: the number of bytes of its body, a
 * verb of {@link Calls}, and the arguments of that verb. The body follows. Each line of a reply
 * starts with a character that tells its kind:
 *
 * <pre>
 * %  the share of the work that is done, five times a second while it lasts
 * #  a warning, as JSON
 * =  the result, which ends the reply
 * !  an exit code and a message as JSON, which end the reply
 * </pre>
 *
 * <p>Before any request it sends its version, as a result.
 */
@Internal
public final class Service {
  private static final long TICK_NANOS = 200_000_000;

  private final InputStream in;
  private final OutputStream out;
  private final DoubleAdder done = new DoubleAdder();

  /** When the current request began, or null between two. The lock of this object guards it. */
  private @Nullable Long started;

  Service(InputStream in, OutputStream out) {
    this.in = new BufferedInputStream(in);
    this.out = out;
  }

  /** Serves until the input closes. */
  public static void main(String[] args) throws IOException {
    Service service = new Service(System.in, new FileOutputStream(FileDescriptor.out));
    // Nothing that a library prints may get among the replies.
    System.setOut(System.err);
    service.send('=', JsonText.of(Version.NUMBER));
    Thread clock = new Thread(service::reportProgress, "chisum-progress");
    clock.setDaemon(true);
    clock.start();
    ParentProcess.haltWhenKilled();
    service.serve();
    Runtime.getRuntime().halt(0);
  }

  void serve() throws IOException {
    Calls calls = new Calls(done::add, warning -> send('#', JsonText.of(warning)));
    for (String line = readLine(); line != null; line = readLine()) {
      List<String> words = List.of(line.split("\t", -1));
      try {
        String body =
            new String(in.readNBytes(Integer.parseInt(words.get(0))), StandardCharsets.UTF_8);
        begin();
        end('=', calls.answer(words.get(1), words.subList(2, words.size()), body));
      } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
        Terminal terminal =
            new Terminal(in, OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
        int code = Failures.report(e, terminal, false);
        end('!', JsonText.of(List.of(code, terminal.lastNote().replaceFirst("^chisum: ", ""))));
      }
    }
  }

  private @Nullable String readLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int b = in.read(); b != '\n'; b = in.read()) {
      if (b < 0) {
        return null;
      }
      line.write(b);
    }
    return line.toString(StandardCharsets.UTF_8);
  }

  private synchronized void begin() {
    done.reset();
    started = System.nanoTime();
  }

  private synchronized void end(char kind, String text) {
    started = null;
    send(kind, text);
  }

  private void reportProgress() {
    while (true) {
      LockSupport.parkNanos(TICK_NANOS);
      synchronized (this) {
        if (started != null && System.nanoTime() - started > TICK_NANOS) {
          send('%', Double.toString(Math.min(1, done.sum())));
        }
      }
    }
  }

  private synchronized void send(char kind, String text) {
    try {
      out.write((kind + text + '\n').getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
