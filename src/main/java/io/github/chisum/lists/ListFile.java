package io.github.chisum.lists;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A user's list of D, or of D and h: finds its layout, and turns that reader's rows into entries.
 */
public final class ListFile {
  /** What opens a comment in shell and Python, C, GP, and TeX. A spreadsheet's #N/A is none. */
  static final Pattern COMMENT =
      Pattern.compile("\\s*(#(?!N/?[ADV]\\b|[¡¿]?[\\p{Lu}/0]+[!?])|//|\\\\\\\\|%(?!\\d+ *=))");

  private static final int HEAD = 1 << 20;

  /** The most columns that are noted as left out. Only a damaged file has more. */
  private static final int MOST_OMITTED = 1000;

  /** The tags of HTML and the commands of TeX, whose names are no words of a title. */
  private static final Pattern MARKUP = Pattern.compile("</?\\w++>|\\\\[a-zA-Z]++");

  private static final Pattern WORD = Pattern.compile("\\p{L}{3}");
  private static final Pattern NUMBER = Pattern.compile("(?<![\\p{L}\\d])(?<!\\p{L}[_^])\\d");
  private static final Pattern GIVEN_DISCRIMINANT =
      Pattern.compile("^\\W*[-−]\\d|[=(:]\\s*[-−]\\d++\\W++(\\p{L}++\\W++)?\\d++\\W*$");

  final TextFile file;
  final ListOptions options;
  private final RealFields real;
  private final Consumer<String> notes;
  private final Entry.Sink sink;
  private final SkippedCells skipped = new SkippedCells();
  private List<String> lastNames = List.of();
  private @Nullable Columns lastColumns;
  private long entries;
  private boolean positive;
  private final Omitted omitted = new Omitted(new LinkedHashSet<>(), new ArrayList<>());

  /**
   * What a list holds beside its entries and its comments.
   *
   * @param columns the names of the columns that were not read; they are noted only where h is
   *     wanted
   * @param headings the numbers of the lines that were taken for titles
   */
  public record Omitted(Set<String> columns, List<Long> headings) {}

  /** The reader of one layout. */
  interface Reader {
    /** Hands every row to the list, and returns how it read them: the layout and the columns. */
    String read(BufferedReader in) throws IOException;
  }

  private ListFile(TextFile file, ListOptions options, Consumer<String> notes, Entry.Sink sink) {
    this.file = file;
    this.options = options;
    real = new RealFields(options);
    this.notes = notes;
    this.sink = sink;
  }

  /** Gives every entry to the sink, and returns what else the file holds. */
  public static Omitted read(
      TextFile file, ListOptions options, Consumer<String> notes, Entry.Sink sink)
      throws IOException {
    ListFile list = new ListFile(file, options, notes, sink);
    BufferedReader in = new BufferedReader(file);
    String start = peek(in);
    String how = list.reader(start).read(in);
    list.skipped.requireTable(list);
    list.real.refuse();
    if (list.entries == 0) {
      throw new BadInputException(
          file.name() + " holds no discriminant; put one on each line." + remarkOnComments(start));
    }
    notes.accept(
        String.format(
            Locale.ROOT,
            "Note: %s is read as %s; %,d %s%s.",
            file.name(),
            how,
            list.entries,
            list.entries == 1 ? "entry" : "entries",
            list.positive && !options.radicands() ? ", and positive numbers are read as |D|" : ""));
    return list.omitted;
  }

  private static String remarkOnComments(String start) {
    return start
        .lines()
        .map(COMMENT::matcher)
        .filter(Matcher::lookingAt)
        .findFirst()
        .map(comment -> " Lines that start with " + comment.group(1) + " were taken for comments.")
        .orElse("");
  }

  /**
   * Each layout recognises a file by its name or its start. A file that none recognises is read as
   * columns.
   */
  private Reader reader(String start) {
    List<String> head =
        start
            .lines()
            .filter(line -> !line.isBlank() && !COMMENT.matcher(line).lookingAt())
            .limit(20)
            .toList();
    return (options.terms() ? TermList.of(this, head) : RecordList.of(this))
        .or(() -> Download.of(this, start))
        .or(() -> JsonList.of(this, start))
        .or(() -> BracketList.of(this, head))
        .or(() -> NumberedTerms.of(this, head))
        .or(() -> TermList.of(this, head))
        .orElseGet(() -> new ColumnList(this, head, Download.names(start)));
  }

  private static String peek(BufferedReader in) throws IOException {
    char[] text = new char[HEAD];
    in.mark(HEAD + 1);
    int length = 0;
    for (int count = 0; count >= 0 && length < HEAD; count = in.read(text, length, HEAD - length)) {
      length += count;
    }
    in.reset();
    return new String(text, 0, length);
  }

  /** Chooses the columns of a layout that fixes their number. */
  Columns columns(long line, Header header, int width, int placeOfD) {
    return columns(line, header, Collections.nCopies(width, ""), placeOfD);
  }

  /** Chooses the columns, with a look at the first row. */
  Columns columns(long line, Header header, List<String> first, int placeOfD) {
    return file.at(line, () -> new Columns(options, header, first, placeOfD));
  }

  /**
   * Chooses the columns of a row that has names of its own, which are mostly those of the row
   * before.
   */
  Columns namedColumns(long line, List<String> names, List<String> row) {
    if (lastColumns == null || !names.equals(lastNames)) {
      Header header = Header.of(line, names);
      if (header.columnsOfD(options).isEmpty() && options.dColumn() == null) {
        throw file.refusal(
            line,
            "none of "
                + header.listed()
                + " is named as a discriminant; choose one with --d-column.");
      }
      lastNames = names;
      lastColumns = columns(line, header, row, 0);
    }
    return lastColumns;
  }

  /** Adds a row whose cells after D are skipped although no header says what they are. */
  void addWithoutHeader(long line, List<String> row, Columns columns) throws IOException {
    add(line, row, columns);
    if (options.dColumn() == null) {
      skipped.add(line, row);
    }
  }

  void add(long line, List<String> row, Columns columns) throws IOException {
    Entry entry =
        file.at(
            line,
            () -> {
              BigInteger given = columns.discriminant(row);
              positive |= given.signum() > 0;
              real.add(given);
              List<Long> group = columns.group(row);
              return new Entry(
                  line,
                  given,
                  options.absoluteDiscriminant(given),
                  columns.classNumber(row, group),
                  group);
            });
    for (int i = 0;
        options.pairs() && i < row.size() && omitted.columns.size() < MOST_OMITTED;
        i++) {
      if (columns.leavesOut(row, i)) {
        omitted.columns.add(columns.describe(i));
      }
    }
    entries++;
    file.entryRead();
    sink.accept(entry);
  }

  int sign(long line, String cell) {
    return file.at(line, () -> Cells.bigNumber(cell)).signum();
  }

  long number(long line, String cell) {
    return file.at(line, () -> Cells.number(cell));
  }

  /**
   * Refuses a supposed heading that may be data: one with numbers and no word, or one that gives a
   * negative number and a value.
   */
  void requireNoData(long line, String text) {
    String plain = MARKUP.matcher(text).replaceAll(" ");
    if ((NUMBER.matcher(plain).find() && !WORD.matcher(plain).find())
        || GIVEN_DISCRIMINANT.matcher(plain).find()) {
      throw file.refusal(
          line,
          Notation.quote(text)
              + " may be data, but cannot be read; write bare numbers, as in -23,3, or start a"
              + " title with #.");
    }
  }

  void noteHeading(long line, String text) {
    requireNoData(line, text);
    if (!text.matches("[-=:| ]*")) {
      omitted.headings.add(line);
    }
    notes.accept(
        "Note: line "
            + line
            + " of "
            + file.name()
            + " is taken for a heading: "
            + Notation.quote(text));
  }
}
