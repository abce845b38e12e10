package io.github.chisum.spark.sql;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/**
 * Some consecutive rows of a result, as bytes. Each value is a tag and then its content. Java's own
 * serialization of the rows takes five times as long.
 */
@SuppressWarnings("ArrayRecordComponent")
record RowChunk(byte[] bytes) implements Serializable {
  static final RowChunk EMPTY = new RowChunk(new byte[0]);

  /**
   * Takes rows until they fill the given number of bytes. Their values are numbers, booleans,
   * strings or null.
   */
  static RowChunk take(Iterator<Row> rows, int size) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(bytes))) {
      while (out.size() < size && rows.hasNext()) {
        Row row = rows.next();
        out.writeShort(row.size());
        for (int i = 0; i < row.size(); i++) {
          write(row.get(i), out);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new RowChunk(bytes.toByteArray());
  }

  /** Returns two different CRCs of the bytes, side by side. */
  long digest() {
    java.util.zip.Checksum first = new java.util.zip.CRC32();
    java.util.zip.Checksum second = new java.util.zip.CRC32C();
    first.update(bytes);
    second.update(bytes);
    return first.getValue() << 32 | second.getValue();
  }

  private static void write(@Nullable Object value, DataOutputStream out) throws IOException {
    if (value instanceof Long number) {
      out.write('L');
      out.writeLong(number);
    } else if (value instanceof Integer number) {
      out.write('I');
      out.writeInt(number);
    } else if (value instanceof Double number) {
      out.write('D');
      out.writeDouble(number);
    } else if (value == null || value instanceof Boolean) {
      out.write(value == null ? '0' : value.equals(true) ? 't' : 'f');
    } else {
      byte[] text = value.toString().getBytes(StandardCharsets.UTF_8);
      out.write(
          value instanceof BigDecimal
              ? 'N'
              : value instanceof Float
                  ? 'F'
                  : value instanceof Short ? 'S' : value instanceof Byte ? 'B' : 'T');
      out.writeInt(text.length);
      out.write(text);
    }
  }

  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (ByteBuffer in = ByteBuffer.wrap(bytes); in.hasRemaining(); ) {
      @Nullable Object[] values = new Object[Short.toUnsignedInt(in.getShort())];
      for (int i = 0; i < values.length; i++) {
        values[i] = read(in);
      }
      rows.add(RowFactory.create(values));
    }
    return rows;
  }

  private static @Nullable Object read(ByteBuffer in) {
    byte tag = in.get();
    return switch (tag) {
      case 'L' -> in.getLong();
      case 'I' -> in.getInt();
      case 'D' -> in.getDouble();
      case '0' -> null;
      case 't', 'f' -> tag == 't';
      case 'N' -> new BigDecimal(text(in));
      case 'F' -> Float.valueOf(text(in));
      case 'S' -> Short.valueOf(text(in));
      case 'B' -> Byte.valueOf(text(in));
      default -> text(in);
    };
  }

  private static String text(ByteBuffer in) {
    byte[] text = new byte[in.getInt()];
    in.get(text);
    return new String(text, StandardCharsets.UTF_8);
  }
}
