package io.github.chisum.cli.service;

import io.github.chisum.Version;
import io.github.chisum.cli.process.Failures;
import io.github.chisum.cli.process.ParentProcess;
import io.github.chisum.terminal.Terminal;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The process that answers the calls of one Python. It ends when its input closes, or when that
 * Python has ended.
 *
 * <p>Its standard input is a socket that carries {@link Packet}s both ways. Java itself, an agent
 * or a script that starts Java may all write to standard output, but none writes there.
 *
 * <p>The first part of a request is a verb of {@link Calls}. The packets of a reply have these
 * kinds:
 *
 * <pre>
 * %  the share of the work that is done, five times a second while it lasts
 * #  a warning
 * =  the result, which ends the reply
 * !  an exit code and a message, which end the reply
 * </pre>
 *
 * <p>Before any request it sends its version, as the result with the number 0.
 */
public final class Service {
  private static final long TICK_NANOS = 200_000_000;

  private final InputStream in;
  private final OutputStream out;
  private final DoubleAdder done = new DoubleAdder();

  // The lock of this object guards these two.
  private int number;
  private @Nullable Long started;

  Service(InputStream in, OutputStream out) {
    this.in = new BufferedInputStream(in);
    this.out = new BufferedOutputStream(out, 1 << 16);
  }

  /** Serves until the input closes. */
  public static void main(String[] args) throws IOException {
    Service service = new Service(System.in, new FileOutputStream(FileDescriptor.in));
    Thread clock = new Thread(service::reportProgress, "chisum-progress");
    clock.setDaemon(true);
    clock.start();
    ParentProcess.haltWhenKilled();
    service.serve();
    Runtime.getRuntime().halt(0);
  }

  void serve() throws IOException {
    send('=', Packet.json(Version.NUMBER));
    Calls calls = new Calls(done::add, warning -> send('#', Packet.json(warning)));
    for (Packet request = Packet.read(in); request != null; request = Packet.read(in)) {
      begin(request.number());
      try {
        end('=', calls.answer(request));
      } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
        Terminal terminal =
            new Terminal(in, OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
        int code = Failures.report(e, terminal, false);
        end('!', Packet.json(List.of(code, terminal.lastNote().replaceFirst("^chisum: ", ""))));
      }
    }
  }

  private synchronized void begin(int request) {
    done.reset();
    number = request;
    started = System.nanoTime();
  }

  private synchronized void end(char kind, List<byte[]> parts) {
    started = null;
    send(kind, parts);
  }

  private void reportProgress() {
    while (true) {
      LockSupport.parkNanos(TICK_NANOS);
      synchronized (this) {
        if (started != null && System.nanoTime() - started > TICK_NANOS) {
          send('%', Packet.json(Math.min(1, done.sum())));
        }
      }
    }
  }

  private synchronized void send(char kind, List<byte[]> parts) {
    try {
      new Packet(number, kind, parts).write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
