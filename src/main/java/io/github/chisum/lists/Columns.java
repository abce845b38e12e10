package io.github.chisum.lists;

import io.github.chisum.arithmetic.BadInputException;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which cells of a row hold D, h and the group: by the flags, else by the header, else by place.
 */
final class Columns {
  private static final Pattern LABEL = Pattern.compile("(\\d{1,3})\\.(\\d{1,3})\\.(\\d+)\\.\\d+");
  private static final Pattern HIGH_POWER =
      Pattern.compile("\\^\\s*([3-9]|\\d\\d)|^\\[(?:[^,]*,){3}");

  private final ListOptions options;
  private final Header header;

  // Where several columns have such a name, every row must say the same in each.
  private final List<Integer> ofD;
  private final List<Integer> ofH;
  private final List<Integer> ofGroup;
  private final List<Integer> ofLabel;
  private final List<Integer> ofPolynomial;

  /** Chooses for rows like the first, where D is at the given place unless something says else. */
  Columns(ListOptions options, Header header, List<String> first, int placeOfD) {
    int width = first.size();
    this.options = options;
    this.header = header;
    ColumnChoice named = ColumnChoice.of(header, options);
    ofD = named.d().isEmpty() ? List.of(placeOfD) : named.d();
    List<Integer> given = named.h();
    List<Integer> stated = named.group();
    ofGroup =
        stated.isEmpty() && options.pairs() && options.groupColumn() == null
            ? guessGroup(header, first)
            : stated;
    boolean hAtItsPlace = header.cells().isEmpty() && !ofGroup.contains(ofD.get(0) == 0 ? 1 : 0);
    if (given.isEmpty() && (ofGroup.isEmpty() || hAtItsPlace) && options.pairs()) {
      if (width != 2 && (!header.columnsOfD(options).isEmpty() || ofD.get(0) > 0)) {
        throw new BadInputException("no column is named as h; choose one with --h-column.");
      }
      given = List.of(ofD.get(0) == 0 ? 1 : 0);
    }
    ofH = given;
    ofLabel = header.named("label|lmfdb(label)?");
    ofPolynomial = header.download() ? header.named("polynomial|coeffs|poly") : List.of();
    if (ofH.contains(ofD.get(0))) {
      throw new BadInputException(
          header.describe(ofD.get(0)) + " cannot be both D and h; give --d-column and --h-column.");
    }
  }

  /**
   * Takes the first cell that can only be a group, unless its column is named as something else.
   */
  private static List<Integer> guessGroup(Header header, List<String> first) {
    List<Integer> likely =
        header.named("(?!.*(gal|narrow|unit|aut)).*(group|gruppe|struct|invar|cyc).*|cl[kd]?|g|");
    return IntStream.range(0, first.size())
        .filter(
            i ->
                (i >= header.cells().size() || likely.contains(i))
                    && GroupNotation.isEvident(first.get(i)))
        .limit(1)
        .boxed()
        .toList();
  }

  /** Tells whether a cell holds a value that none of the chosen columns takes. */
  boolean leavesOut(List<String> row, int column) {
    return !row.get(column).isEmpty()
        && !ofD.contains(column)
        && !ofH.contains(column)
        && ofGroup.stream()
            .noneMatch(group -> column == group || (column > group && runsOn(row, group)));
  }

  /** In the last column, a product may have been split at its spaces. */
  private boolean runsOn(List<String> row, int column) {
    return column >= header.cells().size() - 1
        && column < row.size()
        && !row.get(column).isEmpty()
        && !row.get(column).matches(Cells.LIST);
  }

  /** Names a column for a message. */
  String describe(int column) {
    return header.describe(column);
  }

  /** Returns D, |D| or the radicand, as the row writes it. */
  BigInteger discriminant(List<String> row) {
    for (int column : ofLabel) {
      Matcher label = LABEL.matcher(column < row.size() ? row.get(column) : "");
      if (label.matches()) {
        requireField(label.group(1).equals("2"), label.group(2).equals("0"));
        if (ofD.contains(column)) {
          return Cells.bigNumber(label.group(3)).negate();
        }
      }
    }
    for (int column : ofPolynomial) {
      requireField(!HIGH_POWER.matcher(cell(row, column, "the polynomial")).find(), true);
    }
    BigInteger d = agreed(row, ofD, "D", "--d-column");
    if (header.download()) {
      header
          .named("degree")
          .forEach(column -> requireField(cell(row, column, "the degree").equals("2"), true));
      requireField(true, d.signum() < 0 || !ofLabel.isEmpty());
    }
    return d;
  }

  private static void requireField(boolean quadratic, boolean imaginary) {
    if (!quadratic || !imaginary) {
      throw new BadInputException(
          "this field is "
              + (quadratic ? "real" : "not quadratic (it is cubic, or of another degree)")
              + ", and chisum is for imaginary quadratic fields.");
    }
  }

  /** Returns the group, unless the row leaves it out or says that it is not known. */
  @Nullable List<Long> group(List<String> row) {
    List<Long> group = null;
    for (int column : ofGroup) {
      String cell = column < row.size() ? row.get(column) : "";
      if (runsOn(row, column)) {
        cell = String.join(" ", row.subList(column, row.size())).strip();
      }
      if (!Cells.isUnknown(cell)) {
        List<Long> one = GroupNotation.read(cell);
        if (group != null && !group.equals(one)) {
          throw new BadInputException(
              header.describe(ofGroup.get(0))
                  + " and "
                  + header.describe(column)
                  + " give different groups; choose with --group-column.");
        }
        group = one;
      }
    }
    return group;
  }

  /** Returns h, or 0 where it is not wanted or a download does not know it. */
  long classNumber(List<String> row, @Nullable List<Long> group) {
    if (ofH.isEmpty()
        || (header.download() && ofH.get(0) < row.size() && Cells.isUnknown(row.get(ofH.get(0))))) {
      return group == null ? 0 : group.stream().reduce(1L, Math::multiplyExact);
    }
    BigInteger h = agreed(row, ofH, "h", "--h-column");
    if (h.signum() < 1 || h.bitLength() >= Long.SIZE) {
      throw new BadInputException(
          h
              + " cannot be a class number; name the columns d and h in a header, or give"
              + " --h-column.");
    }
    return h.longValue();
  }

  private BigInteger agreed(List<String> row, List<Integer> columns, String name, String flag) {
    BigInteger value = Cells.bigNumber(cell(row, columns.get(0), name));
    for (int other : columns.subList(1, columns.size())) {
      String cell = other < row.size() ? row.get(other) : "";
      if (Cells.looksNumeric(cell) && !Cells.bigNumber(cell).abs().equals(value.abs())) {
        throw new BadInputException(
            header.describe(columns.get(0))
                + " and "
                + header.describe(other)
                + " differ, and either may be "
                + name
                + "; choose with "
                + flag
                + ".");
      }
    }
    return value;
  }

  private static String cell(List<String> row, int column, String name) {
    if (column >= row.size() || row.get(column).isEmpty()) {
      throw new BadInputException(name + " is missing from column " + (column + 1) + ".");
    }
    return row.get(column);
  }

  @Override
  public String toString() {
    return (options.radicands() ? "m" : "D")
        + " from "
        + header.describe(ofD.get(0))
        + (ofH.isEmpty() ? "" : ", h from " + header.describe(ofH.get(0)))
        + (ofGroup.isEmpty() ? "" : ", the group from " + header.describe(ofGroup.get(0)));
  }
}
