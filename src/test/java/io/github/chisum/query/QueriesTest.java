package io.github.chisum.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The list of queries that the tests of Python give to DuckDB, in Spark. */
class QueriesTest {
  private static final Path TABLE = Path.of("src/test/resources/format-2-by-1.4");

  static Stream<Object[]> queries() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/queries.tsv")).stream()
        .filter(line -> line.matches("(both|spark)\t.*"))
        .map(line -> line.replaceAll("\\{(.*?)}", "array($1)").split("\t"))
        .map(cells -> new Object[] {cells[1], cells[2]});
  }

  @ParameterizedTest
  @MethodSource("queries")
  void eachIsRightOrRefused(String query, String outcome) {
    if (outcome.startsWith("=")) {
      assertThat(Run.sql(TABLE, query)).containsExactly(outcome.substring(2));
    } else {
      Run.of("sql", TABLE, query).isRefused(outcome.substring(2));
    }
  }

  @Test
  void theResultsBeforeAScriptsLastCommandComeInTheirPlace() {
    assertThat(
            Run.ok(
                    "sql",
                    "--format",
                    "csv",
                    "SELECT 'é' AS a; CREATE TEMP VIEW v AS SELECT 2 AS b; SELECT b FROM v")
                .out())
        .isEqualTo("a\né\n\nb\n2\n");
  }
}
