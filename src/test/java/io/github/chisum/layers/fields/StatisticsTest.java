package io.github.chisum.layers.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Naive;
import io.github.chisum.Run;
import io.github.chisum.model.RandomModel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One table, against published figures and against its own rows in plain SQL. */
class StatisticsTest {
  private static final String SUMS =
      """
      WITH sums AS (
        SELECT length(bin(n)) - 1 AS octave, chi2, chi3, omega = 1 AND n % 2 = 1 AS prime, n, h,
               unnest([0, 1, 2, 3, 4, 5]) AS k, unnest([e0, e1, e2, e3, e4, e5]) AS e
        FROM {fields} WHERE n > 4)
      """;
  @TempDir static Path table;

  @BeforeAll
  static void tabulate() {
    Run.ok("tabulate", "2.4e6", "--method", "sieve", "--groups", "--out", table);
  }

  private static void assertSame(String stored, String recomputed) {
    assertThat(Duck.query(table, stored + " ORDER BY ALL"))
        .isNotEmpty()
        .isEqualTo(Duck.query(table, recomputed + " ORDER BY ALL"));
  }

  @Test
  void theTotalsAreThoseOfPari() {
    assertThat(Duck.query(table, "SELECT count(*), sum(h) FROM {fields} WHERE n <= 1e6"))
        .containsExactly("303968,93532818");
  }

  @Test
  void moments() {
    List<String> agreement =
        Duck.query(
            table,
            SUMS
                + """
                , again AS (
                  SELECT octave, chi2, chi3, prime, k, count(*) AS fields, count_if(e < 0) AS negative,
                         count_if(e = 0) AS zero, count_if(e > 0) AS positive, avg(x) AS mean,
                         var_pop(x) AS variance, min(x) AS min, max(x) AS max,
                         avg((x - centre) ** 3) / nullif(var_pop(x), 0) ** 1.5 AS skewness,
                         avg((x - centre) ** 4) / nullif(var_pop(x), 0) ** 2 - 3 AS kurtosis
                  FROM (SELECT *, e / sqrt(n) AS x,
                               avg(x) OVER (PARTITION BY octave, chi2, chi3, prime, k) AS centre FROM sums)
                  GROUP BY octave, chi2, chi3, prime, k)
                SELECT DISTINCT (a.fields, a.negative, a.zero, a.positive)
                         = (b.fields, b.negative, b.zero, b.positive)
                  AND greatest(abs(a.mean - b.mean), abs(a.variance - b.variance), abs(a.min - b.min),
                               abs(a.max - b.max), abs(coalesce(a.skewness, 99) - coalesce(b.skewness, 99)),
                               abs(coalesce(a.kurtosis, 99) - coalesce(b.kurtosis, 99))) < 1e-9
                FROM again a FULL JOIN {moments} b USING (octave, chi2, chi3, prime, k)\
                """);
    assertThat(agreement).containsExactly("true");
  }

  @Test
  void theModelMeetsTheData() {
    assertThat(
            Duck.query(
                table,
                """
                SELECT count(*), max(abs(mean - model_mean)) < 0.004,
                       max(abs(variance - model_variance) / (model_variance + 1e-9)) < 0.06
                FROM (SELECT sum(fields * mean) / sum(fields) AS mean,
                             sum(fields * (variance + mean ** 2)) / sum(fields)
                               - (sum(fields * mean) / sum(fields)) ** 2 AS variance,
                             max(model_mean) FILTER (NOT prime) AS model_mean,
                             max(model_variance) FILTER (NOT prime) AS model_variance
                      FROM {moments} WHERE octave = 20 GROUP BY chi2, chi3, k)\
                """))
        .containsExactly("54,true,true");
    // Euler products evaluated with PARI/GP.
    assertThat(RandomModel.ALL.mean(1, 1, 0)).isCloseTo(0.7368, within(5e-5));
    assertThat(RandomModel.ALL.variance(1, 1, 0)).isCloseTo(0.1246, within(5e-5));
    // For prime N, E[U] is ζ(2) without its factors at 2 and 3; and E_3 = h where N ≡ 7 mod 24.
    assertThat(RandomModel.PRIME.mean(1, -1, 3)).isCloseTo(Math.PI / 6, within(1e-9));
  }

  @Test
  void histogram() {
    assertSame(
        "SELECT * FROM {histogram}",
        SUMS
            + """
            SELECT octave, chi2, chi3, prime, k, scale, bin / 32, (bin + 1) / 32, count(*)
            FROM (SELECT *, unnest(['sqrt_n', 'h']) AS scale,
                         unnest([floor(32 * e / sqrt(n)), floor(32 * e / h)]) AS bin FROM sums)
            GROUP BY ALL\
            """);
  }

  @Test
  void signPatterns() {
    assertSame(
        "SELECT * FROM {sign_patterns}",
        """
        SELECT chi2, chi3,
               array_to_string(['-0+'[sign(e) + 2] FOR e IN [e0, e1, e2, e3, e4, e5]], ''),
               count(*), min(n)
        FROM {fields} WHERE n > 4 GROUP BY ALL\
        """);
  }

  @Test
  void classNumbers() {
    assertSame(
        "SELECT * FROM {class_numbers}",
        "SELECT h, count(*), min(n), max(n) FROM {fields} WHERE h <= 10000 GROUP BY h");
  }

  @Test
  void divisibility() {
    assertSame(
        "SELECT * REPLACE (round(cohen_lenstra, 9) AS cohen_lenstra) FROM {divisibility}",
        """
        SELECT length(bin(n)) - 1, p, count(*), count_if(h % p = 0), any_value(share)
        FROM {fields}, (SELECT p, round(1 - product(1 - p ** -i), 9) AS share
                        FROM unnest([3, 5, 7, 11, 13, 17, 19]) a(p), range(1, 40) b(i) GROUP BY p)
        GROUP BY ALL\
        """);
  }

  @Test
  void records() {
    assertSame(
        "SELECT quantity, n, round(value, 9), h FROM {records}",
        """
        WITH v AS (
          SELECT 'l1' AS q, n, h,
                 pi() * h / sqrt(n) / CASE n WHEN 3 THEN 3 WHEN 4 THEN 2 ELSE 1 END AS x
          FROM {fields}
          UNION ALL SELECT 'e0', n, h, e0 / sqrt(n) FROM {fields} WHERE n > 4)
        SELECT q || suffix, n, round(x, 9), h FROM v, (VALUES ('_high', 1), ('_low', -1)) t(suffix, s)
        QUALIFY s * x > coalesce(max(s * x) OVER (PARTITION BY q, suffix ORDER BY n
                                 ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING), -99)\
        """);
  }

  @Test
  void coverage() {
    assertSame(
        "SELECT * EXCLUDE (series_checks) FROM {coverage}",
        """
        SELECT n_from, n_to, min(f.method), count(*), count_if(full_check),
               sha256(unhex(string_agg(printf('%016x%08x%08x%08x%08x%08x%08x%08x%02x%02x%02x', n, h,
                 e0 & 4294967295, e1 & 4294967295, e2 & 4294967295, e3 & 4294967295,
                 e4 & 4294967295, e5 & 4294967295, chi2 & 255, chi3 & 255, omega), '' ORDER BY n)))
        FROM {fields} f JOIN {coverage} ON n BETWEEN n_from AND n_to GROUP BY ALL\
        """);
    assertThat(
            Duck.query(table, "SELECT min(series_checks) >= 100, min(full_checks) FROM {coverage}"))
        .containsExactly("true,1");
  }

  @Test
  @Tag("slow")
  void theShippedQueriesAnswerTheirQuestions() throws IOException {
    Map<String, List<String>> answers = new HashMap<>();
    // As one script, so that Spark starts once. The tests of the other layers run their own
    // queries.
    List<Path> files = new ArrayList<>(Folders.files(Path.of("jobs/sql")));
    files.removeIf(
        file ->
            file.toString()
                .matches(".*/(fixed_multiples|half_period|high_rank|never_negative|sondow).sql"));
    StringBuilder script = new StringBuilder();
    for (Path file : files) {
      script.append(Files.readString(file)).append(";\n");
    }
    Run run =
        Run.withInput(
                script.toString().getBytes(StandardCharsets.UTF_8),
                "sql",
                table,
                "--file",
                "-",
                "--format",
                "csv")
            .exits(0);
    assertThat(run.err().lines()).allMatch(line -> line.startsWith("Querying"));
    String[] results = run.out().split("\n\n");
    for (int i = 0; i < files.size(); i++) {
      answers.put(files.get(i).getFileName().toString(), results[i].lines().skip(1).toList());
    }
    assertThat(answers.remove("with_class_number.sql"))
        .hasSize(29)
        .contains("-15,1,-15", "-147,7,-3")
        .endsWith("-427,1,-427");
    assertThat(answers.remove("one_class_in_each_genus.sql")).hasSize(65).endsWith("-5460,16");
    assertThat(answers.remove("hurwitz_numbers.sql"))
        .hasSize(51)
        .startsWith("0,-1", "3,4", "4,6", "7,12", "8,12", "11,12", "12,16", "15,24", "16,18");
    assertThat(answers.remove("first_of_each_rank.sql"))
        .anyMatch(row -> row.startsWith("3,2,-3299,"))
        .anyMatch(row -> row.startsWith("5,2,-11199,"));
    assertThat(answers.remove("cohen_lenstra.sql"))
        .hasSize(10)
        .first()
        .asString()
        .matches("\\[],\\d+,0\\.[56]\\d+,0\\.56012\\d+");
    assertThat(answers.remove("small_exponent.sql")).contains("1,9,163", "2,56,5460", "3,17,4027");
    assertThat(answers.remove("class_number_one.sql"))
        .containsExactly("-3", "-4", "-7", "-8", "-11", "-19", "-43", "-67", "-163");
    assertThat(answers.remove("watkins.sql"))
        .isEqualTo(
            Naive.published("watkins.csv").stream()
                .map(row -> row[0] + "," + row[1] + "," + row[2])
                .toList());
    assertThat(answers.remove("sign_of_e0.sql"))
        .isEqualTo(
            Duck.query(
                table,
                """
                SELECT chi2, chi3, count(*),
                       avg((e0 < 0)::INT)::DECIMAL(5, 4), avg((e0 = 0)::INT)::DECIMAL(5, 4),
                       avg((e0 > 0)::INT)::DECIMAL(5, 4)
                FROM {fields} WHERE n > 4 GROUP BY ALL ORDER BY ALL\
                """));
    assertThat(String.join(" ", answers.remove("theorem_4_4.sql")))
        .isEqualTo(
            "7,1,1,-1,0 7,2,0,0,0 7,3,1,0,0 7,4,0,-1,0 7,5,-1,1,0 11,1,1,-1,0 11,2,-1,0,0"
                + " 11,3,1,0,0 11,4,1,-1,0 11,5,1,1,0 19,1,-1,-1,0 19,2,1,0,0 19,3,2,0,0"
                + " 19,4,2,-1,0 19,5,-1,1,0 23,1,1,-1,0 23,2,0,0,0 23,3,0,0,0 23,4,1,-1,0"
                + " 23,5,-1,1,0");
    assertThat(answers.remove("model_fit.sql"))
        .hasSize(9)
        .last()
        .asString()
        .matches("1,1,\\d+,0.7\\d+,0.7368,0.1[12]\\d+,0.1246");
    assertThat(answers.remove("polynomial_family.sql")).hasSize(59);
    assertThat(answers).isEmpty();
  }
}
