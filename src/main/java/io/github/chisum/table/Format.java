package io.github.chisum.table;

import io.github.chisum.arithmetic.BadInputException;
import java.io.IOException;
import java.io.StringReader;
import java.util.Properties;

/** The file that marks a folder as a table, and says what it holds. */
record Format(Table.Keeps keeps, boolean groups) {
  private static final String VERSION = "1";

  /** Stands at the top. It also stops readers that would mix all the Parquet below into one. */
  static final String README =
"""
A table of class numbers of imaginary quadratic fields, made by chisum.
Read one folder at a time, never this one as a whole.

fields/      Parquet: a row for each field, unless the table keeps only statistics
groups/      Parquet: the class group of each field, if that was asked for
stats/NAME/  Parquet: one folder for each table of statistics
_chisum/     chisum's own records; copy them along with the rest

For example, in pandas: pandas.read_parquet("TABLE/fields")
"chisum status TABLE" says what the table covers, and whether it is finished.
""";

  static Format read(Store store) throws IOException {
    Properties format = new Properties();
    format.load(new StringReader(store.readText(Layout.FORMAT).replace('\\', '/')));
    String version = format.getProperty("format", "");
    String rows = format.getProperty("rows", "");
    if (version.matches("\\d+") && !version.equals(VERSION)) {
      throw new BadInputException(
          store.name()
              + " is a table of format "
              + version
              + ", and this chisum reads format "
              + VERSION
              + "; use a newer chisum.");
    }
    if (!version.equals(VERSION) || !rows.matches("true|false")) {
      throw new BadInputException(
          store.name()
              + "/"
              + Layout.FORMAT
              + " is damaged; it should hold the lines format=1 and rows=true (or rows=false).");
    }
    return new Format(
        rows.equals("true") ? Table.Keeps.ROWS : Table.Keeps.STATISTICS,
        format.containsKey("groups"));
  }

  Store.Content content() {
    return Store.text(
        "format="
            + VERSION
            + "\nrows="
            + (keeps == Table.Keeps.ROWS)
            + "\n"
            + (groups ? "groups=true\n" : ""));
  }
}
