package io.github.chisum.compare;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.table.Table;
import io.github.chisum.table.compare.Differences;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What a comparison has compared, and what it has left out.
 *
 * @param name the other data, as the user would name them
 * @param parts the comparisons that were made, each of at least one row
 */
public record Account(String name, List<Part> parts, List<LeftOut> leftOut) {
  /** The outcome for one kind of value. */
  public sealed interface Part {
    Differences differences();
  }

  /** The entries of a list, of which the given number had their groups compared as well. */
  public record OfList(Differences differences, long groups) implements Part {}

  /** Some columns of one layer. */
  public record OfLayer(String layer, List<String> columns, Differences differences)
      implements Part {}

  /** Files, columns or rows of the other data that were not compared. */
  public record LeftOut(Reason reason, String what) {}

  /** Why something was not compared. */
  public enum Reason {
    OUTSIDE("being outside the table"),
    NO_D("having no D"),
    NO_H("having no h"),
    NO_SUCH_VALUES("the table having no such values"),
    OF_THE_METHOD("depending on the method"),
    HEADING("being taken for a heading"),
    NOT_PARQUET("being hidden or no Parquet"),
    NO_FINISHED_BLOCK("being no finished block");

    private final String words;

    Reason(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  /** Tells whether all that was compared is equal. */
  public boolean agrees() {
    return parts.stream().allMatch(part -> part.differences().different() == 0);
  }

  /** Gathers an account. It drops whatever is empty, so nothing is called equal without a row. */
  static final class Builder {
    private final String name;
    private final List<Part> parts = new ArrayList<>();
    private final Set<LeftOut> leftOut = new LinkedHashSet<>();

    Builder(String name) {
      this.name = name;
    }

    void add(Part part) {
      if (part.differences().compared() > 0) {
        parts.add(part);
      }
    }

    void leaveOut(Reason reason, long count, String noun, String detail) {
      if (count > 0) {
        leftOut.add(new LeftOut(reason, Text.count(count, noun) + detail));
      }
    }

    void leaveOut(Reason reason, String kind, Collection<?> items) {
      if (!items.isEmpty()) {
        String listed = Text.some(List.copyOf(items), Integer.MAX_VALUE, ", ");
        leftOut.add(new LeftOut(reason, (kind + " " + listed).strip().replaceAll("\\p{Cc}", " ")));
      }
    }

    /** Refuses data that have none of the table's fields. */
    Account build(Table table) throws IOException {
      if (parts.isEmpty()) {
        throw new BadInputException(
            "No D of "
                + name
                + " lies in the table, which covers "
                + Text.coverage(table.inventory().covered())
                + table.contents().restriction().map(words -> " and holds " + words).orElse("")
                + "; tabulate their range first.");
      }
      return new Account(name, List.copyOf(parts), List.copyOf(leftOut));
    }
  }
}
