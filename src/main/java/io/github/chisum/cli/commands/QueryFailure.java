package io.github.chisum.cli.commands;

import io.github.chisum.Causes;
import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.spark.sql.Spellings;
import io.github.chisum.spark.sql.SqlSession;
import io.github.chisum.table.Absence;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts the failure of a query into our own words, where the query itself is at fault. */
public final class QueryFailure {
  private static final Pattern NO_VIEW = Pattern.compile("(?i).*`(\\w+)` cannot be found");

  private static final Pattern UNKNOWN_NAME =
      Pattern.compile("`(\\w+)` cannot be (found|resolved)");

  private QueryFailure() {}

  /** Throws the cause in our own words, if it has better ones than Spark. */
  public static void explain(List<Throwable> chain, @Nullable Table table, String script)
      throws IOException {
    if (chain.stream()
        .anyMatch(
            cause -> cause instanceof BadInputException || cause instanceof CheckFailedException)) {
      return;
    }
    Throwable blamed = chain.stream().filter(SqlSession::blames).findFirst().orElse(null);
    if (blamed != null) {
      String reason = Causes.firstLine(blamed).replaceFirst("(?<=cannot be found)\\..*", "");
      if (table != null) {
        explainWhatIsLacking(reason, table);
      }
      throw refusal(reason, table != null, script);
    }
  }

  /** Refuses a view or a column that the table was made without. */
  private static void explainWhatIsLacking(String reason, Table table) throws IOException {
    Matcher unknown = UNKNOWN_NAME.matcher(reason);
    if (unknown.find()) {
      String name = unknown.group(1).toLowerCase(Locale.ROOT);
      Absence absence = new Absence(table);
      Optional<String> cause =
          NO_VIEW.matcher(reason).matches() ? absence.ofView(name) : absence.ofColumn(name);
      if (cause.isPresent()) {
        throw new BadInputException(cause.get());
      }
    }
  }

  private static BadInputException refusal(String reason, boolean hasTable, String script) {
    Matcher view = NO_VIEW.matcher(reason);
    String hint = Spellings.hint(reason, script);
    if (reason.contains("UNSUPPORTED_INSERT")) {
      return new BadInputException("sql only reads a table; tabulate adds to it.");
    } else if (view.matches() && view.group(1).equalsIgnoreCase("input")) {
      hint = " --input FILE makes a list the view input.";
    } else if (view.matches() && !hasTable) {
      hint = " For the views of a table, give its folder before the query.";
    }
    return new BadInputException("The query failed: " + reason + "." + hint);
  }
}
