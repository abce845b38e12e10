package io.github.chisum.table;

import io.github.chisum.store.Crc;
import io.github.chisum.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The CRCs of some files of a table. Each is the name of an empty file, which every store makes in
 * one step, and which can be there before the file that it is about. Two attempts at a block may
 * write equal values in different bytes, so a file may have several.
 */
public record CrcRecord(Store store, String folder) {
  private static final Pattern ENTRY =
      Pattern.compile("([^.].*\\.parquet)\\.(\\d{1,18})-(\\p{XDigit}{1,8})");

  public static CrcRecord ofRows(Store store, Layer layer) {
    return new CrcRecord(store, Layout.CRC + "/" + layer.name());
  }

  /**
   * Returns the folder that has the records of a layer's statistics, one for each set of blocks.
   */
  static String ofAllStatistics(Layer layer) {
    return Layout.CRC + "/" + layer.name() + "-stats";
  }

  /** Returns the record of a layer's statistics, given their mark. */
  static CrcRecord ofStatistics(Store store, Layer layer, String mark) {
    return new CrcRecord(
        store, ofAllStatistics(layer) + "/" + Integer.toHexString(mark.hashCode()));
  }

  private static String nameOf(String file) {
    return file.replace('/', '.');
  }

  private String entry(String file, Crc crc) {
    return folder + "/" + nameOf(file) + "." + crc.length() + "-" + Long.toHexString(crc.value());
  }

  /** Adds the CRC of a file that has been verified. A table that cannot be written does without. */
  public void offer(String file, Crc crc) {
    try {
      if (!has(file, crc)) {
        add(file, crc);
      }
    } catch (IOException readOnly) {
      // Its readers test the file in the slower way.
    }
  }

  void add(String file, Crc crc) throws IOException {
    store.write(entry(file, crc), out -> {});
  }

  boolean has(String file, Crc crc) throws IOException {
    return store.exists(entry(file, crc));
  }

  /** Lists the record, and returns what gives the CRCs of any file. */
  Function<String, List<Crc>> read() throws IOException {
    Map<String, List<Crc>> all = new HashMap<>();
    for (String name : store.list(folder)) {
      Matcher entry = ENTRY.matcher(name);
      if (entry.matches()) {
        all.computeIfAbsent(entry.group(1), absent -> new ArrayList<>())
            .add(new Crc(Long.parseLong(entry.group(2)), Long.parseLong(entry.group(3), 16)));
      }
    }
    return file -> all.getOrDefault(nameOf(file), List.of());
  }

  /** Forgets a file, so that it cannot pass if it comes back. */
  public void remove(String file) throws IOException {
    for (Crc crc : read().apply(file)) {
      store.delete(entry(file, crc));
    }
  }
}
