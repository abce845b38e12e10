package io.github.chisum.cli.service;

import io.github.chisum.terminal.JsonText;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What Python and Java send each other. It begins with its number, its kind, the count of its parts
 * and the length of each, all in four bytes. The parts follow. Numbers have their lowest byte
 * first, and text is UTF-8.
 *
 * @param number that of the request, which each packet of its reply repeats
 */
record Packet(int number, char kind, List<byte[]> parts) {
  private static final int PIECE = 1 << 16;

  /** Returns null if the input ends before a packet begins. */
  static @Nullable Packet read(InputStream in) throws IOException {
    byte[] head = in.readNBytes(3 * Integer.BYTES);
    if (head.length == 0) {
      return null;
    }
    ByteBuffer numbers = buffer(head);
    int number = numbers.getInt();
    char kind = (char) numbers.getInt();
    ByteBuffer lengths = buffer(readFully(in, numbers.getInt() * Integer.BYTES));
    List<byte[]> parts = new ArrayList<>();
    while (lengths.hasRemaining()) {
      parts.add(readFully(in, lengths.getInt()));
    }
    return new Packet(number, kind, parts);
  }

  private static byte[] readFully(InputStream in, int length) throws IOException {
    byte[] bytes = new byte[length];
    new DataInputStream(in).readFully(bytes);
    return bytes;
  }

  void write(OutputStream out) throws IOException {
    byte[] bytes = new byte[(3 + parts.size()) * Integer.BYTES];
    ByteBuffer head = buffer(bytes).putInt(number).putInt(kind).putInt(parts.size());
    for (byte[] part : parts) {
      head.putInt(part.length);
    }
    out.write(bytes);
    for (byte[] part : parts) {
      // A stream copies all that it is given, and a large copy costs fresh pages each time.
      for (int from = 0; from < part.length; from += Math.min(PIECE, part.length - from)) {
        out.write(part, from, Math.min(PIECE, part.length - from));
      }
    }
    out.flush();
  }

  String text(int part) {
    return new String(parts.get(part), StandardCharsets.UTF_8);
  }

  /** Returns the texts of the parts from one on. */
  List<String> texts(int first) {
    return IntStream.range(first, parts.size()).mapToObj(this::text).toList();
  }

  static ByteBuffer buffer(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the one part of a value in JSON. */
  static List<byte[]> json(@Nullable Object value) {
    return List.of(JsonText.of(value).getBytes(StandardCharsets.UTF_8));
  }
}
