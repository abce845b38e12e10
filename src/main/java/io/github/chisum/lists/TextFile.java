package io.github.chisum.lists;

import io.github.chisum.arithmetic.BadInputException;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/**
 * A user's text file: gzipped or not, in UTF-8 or in what its byte-order mark says, with any line
 * ends. Reading it never takes more than the limits allow.
 */
public final class TextFile extends Reader {
  public static final String LIMITS =
      "Limits on a file: 16,777,216 characters in a line or between two entries, and 4 Gi"
          + " characters unpacked.";

  static final int LINE_LIMIT = 1 << 24;
  private static final long SIZE_LIMIT = 1L << 32;

  private final String name;
  private final Reader source;
  private final long sizeLimit;
  private long size;
  private long sizeAtEntry;
  private long line = 1;
  private char previous;

  TextFile(String name, InputStream bytes, long sizeLimit) {
    this.name = name;
    this.sizeLimit = sizeLimit;
    try {
      BufferedInputStream in = new BufferedInputStream(bytes, 1 << 16);
      in.mark(2);
      boolean gzipped = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
      in.reset();
      BOMInputStream marked =
          BOMInputStream.builder()
              .setInputStream(gzipped ? new GZIPInputStream(in, 1 << 16) : in)
              .setByteOrderMarks(
                  ByteOrderMark.UTF_8,
                  ByteOrderMark.UTF_16LE,
                  ByteOrderMark.UTF_16BE,
                  ByteOrderMark.UTF_32LE,
                  ByteOrderMark.UTF_32BE)
              .get();
      source =
          new InputStreamReader(marked, marked.hasBOM() ? marked.getBOMCharsetName() : "UTF-8");
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Opens a local file, or standard input for "-". */
  public static TextFile open(String name, InputStream standardInput) {
    try {
      return name.equals("-")
          ? new TextFile("standard input", standardInput, SIZE_LIMIT)
          : new TextFile(name, new FileInputStream(name), SIZE_LIMIT);
    } catch (FileNotFoundException e) {
      throw new BadInputException("Cannot open " + e.getMessage() + "; check the name.");
    }
  }

  public String name() {
    return name;
  }

  /** Says that an entry has been read, and so allows another line's worth of text. */
  void entryRead() {
    sizeAtEntry = size;
  }

  public BadInputException refusal(long lineNumber, String cause) {
    return new BadInputException(name + ", line " + lineNumber + ": " + cause);
  }

  /** Returns a value, or refuses the file at that line if it is bad input. */
  <T> T at(long lineNumber, Supplier<T> value) {
    try {
      return value.get();
    } catch (BadInputException e) {
      throw refusal(lineNumber, String.valueOf(e.getMessage()));
    }
  }

  /**
   * Gives every line end as a line feed, and drops the byte-order marks of files that were joined.
   */
  @Override
  public int read(char[] buffer, int offset, int length) {
    int kept = 0;
    while (kept == 0 && length > 0) {
      int count;
      try {
        count = source.read(buffer, offset, length);
      } catch (IOException e) {
        throw unreadable(e);
      }
      if (count < 0) {
        return -1;
      }
      for (int i = offset; i < offset + count; i++) {
        char c = buffer[i];
        if (c == 0) {
          throw refusal(
              line,
              "this is not text, or is UTF-16 without a byte-order mark; save it as plain text or"
                  + " CSV, in UTF-8.");
        }
        if (c != '\uFEFF' && (c != '\n' || previous != '\r')) {
          buffer[offset + kept++] = c == '\r' ? '\n' : c;
          line += c == '\r' || c == '\n' ? 1 : 0;
        }
        previous = c;
      }
      size += count;
      requireWithinLimits();
    }
    return kept;
  }

  private void requireWithinLimits() {
    if (size > sizeLimit) {
      throw refusal(
          line,
          "the file passes "
              + String.format(Locale.ROOT, "%,d", sizeLimit)
              + " characters; split it.");
    }
    if (size - sizeAtEntry > LINE_LIMIT) {
      throw refusal(line, "no entry has ended in 16,777,216 characters; put one on each line.");
    }
  }

  private BadInputException unreadable(IOException e) {
    return refusal(line, "the file is cut off or damaged (" + e.getMessage() + ").");
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
