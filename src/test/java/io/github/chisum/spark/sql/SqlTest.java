package io.github.chisum.spark.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Folders;
import io.github.chisum.Naive;
import io.github.chisum.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlTest {
  private static final Path TABLE = Path.of("src/test/resources/format-1");

  @Test
  void theLongViewHasAllTwelveSums() {
    List<String> expected = new ArrayList<>();
    for (long n : Naive.fields(3, 300)) {
      for (int k = 0; k < 12; k++) {
        expected.add(-n + "," + k + "," + Naive.sums(n, 12)[k]);
      }
    }
    assertThat(Run.sql(TABLE, "SELECT * FROM twelfths ORDER BY -d, k")).isEqualTo(expected);
  }

  @Test
  void theFunctionsAreThere() {
    assertThat(
            Run.ok(
                    "sql",
                    TABLE,
                    "--format",
                    "json",
                    "SELECT class_number(-23) h, interval_sums(-43, 4) e, kronecker(-1, 3) k,"
                        + " is_fundamental(-12) f, class_number(NULL) x, interval_sums(-3, NULL)"
                        + " y;")
                .out())
        .contains("{\"h\":3,\"e\":[0,3,-3,0],\"k\":-1,\"f\":false,\"x\":null,\"y\":null}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "' '|The query is empty",
        "SELEC 1|Syntax error",
        "SELECT nope FROM fields|nope",
        "SELECT * FROM nothing|nothing",
        "SELECT class_number(-5)|D = -20",
        "SELECT class_number(-12)|try_class_number",
        "SELECT qfbclassno(-23)|Write class_number(d)",
        "SELECT isfundamental(d) FROM fields|Write is_fundamental(d)",
        "SELECT 10**6|Write pow(a, b)",
        "SELECT 1 FROM fields WHERE h = 1 && n > 4|Write AND",
        "SELECT hurwitz12(-3)|cannot be -3",
        "SELECT p_rank(array(4), 4)|needs a prime",
        "SELECT class_number(-2.5)|whole number",
        "SELECT interval_sums(-3, 1)|from 2 to 1000",
        "SELECT h / e2 FROM fields|by zero"
      })
  void aBadQueryIsBadInput(String query, String reason) {
    Run.of("sql", TABLE, query).isRefused(reason);
  }

  @Test
  void textStaysText() {
    assertThat(Run.sql(TABLE, "SELECT '=1+1', 'a,\"b\"', '+-0++-', -5"))
        .containsExactly("'=1+1,\"a,\"\"b\"\"\",+-0++-,-5");
  }

  @Test
  void aQueryCannotWriteIntoTheTable(@TempDir Path copy) throws IOException {
    List<String> before = Folders.stamps(Folders.copy(TABLE, copy));
    Run.of("sql", copy, "INSERT OVERWRITE fields SELECT * FROM fields WHERE h = 1")
        .isRefused("only reads");
    Run.of("sql", copy, "INSERT INTO fields SELECT * FROM fields").isRefused("only reads");
    assertThat(Folders.stamps(copy)).isEqualTo(before);
  }

  @Test
  void theReportKeepsAPathAsTextAndAUsersPageAsItIs(@TempDir Path folder) throws IOException {
    Path page = Folders.copy(TABLE, folder.resolve("<!--<script><b>x")).resolve("report.html");
    Run.ok("report", page.getParent());
    Run.ok("report", page.getParent());
    assertThat(Files.readString(page)).contains("script>\\u003cb>x").doesNotContain("<b>x");
    Files.writeString(page, "mine");
    Run.of("report", page.getParent()).isRefused("not written by chisum");
    assertThat(page).hasContent("mine");
  }
}
