package io.github.chisum.lists;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Notation;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a user's list of D, or of D and h: finds its shape, and turns its cells into entries. */
@Internal
public final class ListFile {
  /** What opens a comment in shell and Python, C, GP, and TeX. A spreadsheet's #N/A is none. */
  static final Pattern COMMENT =
      Pattern.compile("\\s*(#(?!N/?[ADV]\\b|[¡¿]?[\\p{Lu}/0]+[!?])|//|\\\\\\\\|%(?!\\d+ *=))");

  private static final Pattern LMFDB =
      Pattern.compile("(?:.*/)?cl(\\d{1,2})mod(\\d{1,2})\\.(\\d{1,6})(?:\\.gz)?");
  private static final Pattern PLAIN = Pattern.compile("-?\\d{1,18}");
  private static final Pattern SCIENTIFIC =
      Pattern.compile("-?\\d{1,40}(\\.\\d{1,40})?[eE][-+]?\\d{1,3}");
  private static final int HEAD = 1 << 20;

  final TextFile file;
  final boolean pairs;
  private final Consumer<String> notes;
  private final Entry.Sink sink;
  private long entries;
  private boolean signNoted;

  private ListFile(TextFile file, boolean pairs, Consumer<String> notes, Entry.Sink sink) {
    this.file = file;
    this.pairs = pairs;
    this.notes = notes;
    this.sink = sink;
  }

  public static void readDiscriminants(TextFile file, Consumer<String> notes, Entry.Sink sink)
      throws IOException {
    new ListFile(file, false, notes, sink).read();
  }

  public static void readPairs(TextFile file, Consumer<String> notes, Entry.Sink sink)
      throws IOException {
    new ListFile(file, true, notes, sink).read();
  }

  private void read() throws IOException {
    BufferedReader in = new BufferedReader(file);
    Matcher lmfdb = LMFDB.matcher(file.name());
    if (pairs && lmfdb.matches()) {
      long start = (Long.parseLong(lmfdb.group(3)) << 28) + Long.parseLong(lmfdb.group(1));
      readLmfdb(in, start, Long.parseLong(lmfdb.group(2)));
    } else {
      List<String> head = head(in);
      if (BracketList.opens(head)) {
        new BracketList(this).read(in);
      } else {
        new ColumnList(this, head).read(in);
      }
    }
    if (entries == 0) {
      throw new BadInputException(file.name() + " holds no discriminant; put one on each line.");
    }
  }

  /** Peeks at the first few lines that are neither blank nor comments. */
  private static List<String> head(BufferedReader in) throws IOException {
    char[] text = new char[HEAD];
    in.mark(HEAD + 1);
    int length = 0;
    for (int count = 0; count >= 0 && length < HEAD; count = in.read(text, length, HEAD - length)) {
      length += count;
    }
    in.reset();
    return new String(text, 0, length)
        .lines()
        .filter(line -> !line.isBlank() && !COMMENT.matcher(line).lookingAt())
        .limit(6)
        .toList();
  }

  /** Each line is "a h c1 … ct", and N moves on by modulus·a before it. */
  private void readLmfdb(BufferedReader in, long start, long modulus) throws IOException {
    long n = start;
    long line = 1;
    for (String text = in.readLine(); text != null; text = in.readLine(), line++) {
      List<String> cells = ColumnList.words(text);
      if (!cells.isEmpty()) {
        long step = number(line, cells.get(0));
        if (cells.size() < 2 || step < 0 || step >= 1 << 28) {
          throw file.refusal(line, "a line of an LMFDB file is a small step, h, and the group.");
        }
        n += modulus * step;
        add(line, -n, classNumber(line, cells.get(1)));
      }
    }
  }

  /** Adds the entry of one row; h is read only from a list of pairs. */
  void add(long line, List<String> cells, int columnOfD, int columnOfH) throws IOException {
    long d = number(line, cell(line, cells, columnOfD, "D"));
    if (d > 0) {
      if (!signNoted) {
        notes.accept("Note: positive numbers in " + file.name() + " are read as |D|.");
      }
      signNoted = true;
    }
    add(line, d, pairs ? classNumber(line, cell(line, cells, columnOfH, "h")) : 0);
  }

  private void add(long line, long d, long h) throws IOException {
    Entry entry = new Entry(line, Math.abs(d), h);
    if (!Discriminant.hasFundamentalResidue(entry.n())) {
      entry.discriminant(file); // Refuses it, with the reason.
    }
    entries++;
    file.entryRead();
    sink.accept(entry);
  }

  void noteHeading(long line, String text) {
    notes.accept(
        "Note: line "
            + line
            + " of "
            + file.name()
            + " is taken for a heading: "
            + Notation.quote(text));
  }

  private String cell(long line, List<String> cells, int column, String name) {
    if (column >= cells.size() || cells.get(column).isEmpty()) {
      throw file.refusal(line, name + " is missing from column " + (column + 1) + ".");
    }
    return cells.get(column);
  }

  private long classNumber(long line, String cell) {
    long h = number(line, cell);
    if (h < 1) {
      throw file.refusal(
          line, h + " cannot be a class number; name the columns d and h in a header.");
    }
    return h;
  }

  long number(long line, String cell) {
    if (PLAIN.matcher(cell).matches()) {
      return Long.parseLong(cell);
    }
    // Word processors make dashes of minus signs, and some countries write -163,0.
    String text =
        cell.replaceAll("[−–‐‑]", "-").replaceFirst("^- ", "-").replaceFirst("(,00?|\\.|L)$", "");
    try {
      // A date or a range would pass for a sum.
      if (!text.contains("^") && text.matches("(?s).*\\d[-+].*")) {
        throw new BadInputException(Notation.quote(cell) + " is not a number.");
      }
      long value = Notation.number(text);
      if ((SCIENTIFIC.matcher(text).matches() && new BigDecimal(text).scale() < 0)
          || (text.contains(".") && Math.abs(value) > 1L << 53)) {
        throw new BadInputException(
            Notation.quote(cell)
                + " has been rounded, as spreadsheets do; save it with all its digits.");
      }
      return value;
    } catch (BadInputException e) {
      throw file.refusal(line, String.valueOf(e.getMessage()));
    }
  }
}
