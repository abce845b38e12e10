package io.github.chisum.spark.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Naive;
import io.github.chisum.Run;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command sql on lists and on no table at all, and its output as Parquet. */
class WithoutTableTest {
  @TempDir Path folder;

  private static List<String> rows(Object... arguments) {
    return Run.ok(
            Stream.concat(Stream.of("sql", "--format", "csv"), Stream.of(arguments)).toArray())
        .out()
        .lines()
        .skip(1)
        .toList();
  }

  private static long period(long base, long n) {
    long order = 1;
    for (long power = Math.floorMod(base, n);
        power != 1 % n;
        power = Math.floorMod(power * base, n)) {
      order++;
    }
    return order;
  }

  @Test
  void theFunctionsOfArithmeticAgreeWithTheirDefinitions() {
    assertThat(
            rows(
                "SELECT is_prime(id), multiplicative_order(-10, id) FROM range(1, 500) ORDER BY"
                    + " id"))
        .isEqualTo(
            LongStream.range(1, 500)
                .mapToObj(
                    n ->
                        BigInteger.valueOf(n).isProbablePrime(40)
                            + ","
                            + (n % 2 == 0 || n % 5 == 0 ? "" : period(-10, n)))
                .toList());
    // 2^61 − 1 is prime, and 2 has the order 61 in it.
    assertThat(
            rows(
                "SELECT is_prime('2^61-1'), multiplicative_order(2, '2^61-1'), is_prime(-7),"
                    + " class_group_generators(-63)"))
        .singleElement()
        .asString()
        .matches("true,61,false,\"\\[\\[2,-?1,8]]\"");
    Run.of("sql", "SELECT multiplicative_order(10, 0)").isRefused("a modulus above 0");
  }

  @Test
  void aListEndsInParquet() throws IOException {
    long[] fields = Naive.fields(3, 3000);
    Path list =
        Files.write(
            folder.resolve("list"), Arrays.stream(fields).mapToObj(Long::toString).toList());
    Path out = Files.createDirectory(folder.resolve("it's [new]"));
    Run run =
        Run.ok(
            "sql",
            "--input",
            list,
            "SELECT 1; SELECT d, class_number(d) AS h FROM input",
            "--out",
            out);
    assertThat(run.out().lines()).hasSize(3);
    assertThat(Folders.files(out))
        .allMatch(file -> file.toString().matches(".*(\\.parquet|/_SUCCESS)"))
        .hasSizeGreaterThan(2);
    Files.move(out, folder.resolve("fields"));
    assertThat(Duck.query(folder, "SELECT d, h FROM {fields} ORDER BY -d"))
        .isEqualTo(Arrays.stream(fields).mapToObj(n -> -n + "," + Naive.classNumber(n)).toList());
  }

  @Test
  void aListKeepsItsOrderAndJoinsATable() throws IOException {
    Path list = Files.writeString(folder.resolve("list"), "m\n47\n6\n4\n");
    assertThat(rows("--input", list, "--radicands", "SELECT * FROM input"))
        .containsExactly("-47,47", "-24,6", "-4,4");
    assertThat(
            rows(
                "src/test/resources/format-1",
                "--input",
                list,
                "--radicands",
                "SELECT sum(h) FROM input JOIN fields USING (d)"))
        .containsExactly("8");
  }

  @Test
  void mistakesAreRefused() throws IOException {
    Path table = Folders.copy(Path.of("src/test/resources/format-1"), folder.resolve("table"));
    Path out = folder.resolve("out");
    Run.of("sql", table).isRefused("either a query");
    Run.of("sql", "SELECT * FROM fields").isRefused("give its folder before the query");
    Run.of("sql", "SELECT * FROM input").isRefused("--input FILE");
    Run.of("sql", "SELECT 1", "--orders").isRefused("need --input");
    Run.of("sql", "--file", "-", "--input", "-").isRefused("not both");
    Run.of("sql", "SELECT 1", "--out", table).isRefused("already holds something else");
    Run.of("sql", table, "SELECT 1", "--out", table.resolve("fields/more")).isRefused("outside it");
    Run.of("sql", "CREATE TEMPORARY VIEW v AS SELECT 1", "--out", out)
        .isRefused("a query as the last");
    Run.of("sql", "SELECT 1 AS a, 2 AS a", "--out", out).isRefused("already exists");
    Run.of("sql", "SELECT class_number(-id) FROM range(3, 10, 1, 1)", "--out", out)
        .isRefused("is no discriminant");
    assertThat(Folders.files(out)).as("a failed query leaves no file").isEmpty();
  }

  @Test
  void theReadyQueryOnHalfPeriodsHasTheSumsOfTheDigits() {
    List<String> expected = new ArrayList<>();
    for (long p = 7; p < 1000; p += 4) {
      if (BigInteger.valueOf(p).isProbablePrime(40) && period(10, p) == p / 2) {
        String digits = BigInteger.TEN.pow((int) p / 2).divide(BigInteger.valueOf(p)).toString();
        expected.add(
            p
                + ","
                + p / 2
                + ","
                + Naive.classNumber(p)
                + ","
                + digits.chars().map(digit -> digit - '0').sum());
      }
    }
    assertThat(rows("--file", "jobs/sql/half_period.sql"))
        .isEqualTo(expected)
        .hasSizeGreaterThan(20);
  }

  /** The count and the sum of the discriminants are from PARI/GP 2.15.2. */
  @Test
  void theReadyQueryOnHighRanksFindsThemAll() {
    List<String> found = rows("--file", "jobs/sql/high_rank.sql");
    assertThat(found).hasSize(166);
    assertThat(found.stream().mapToLong(row -> Long.parseLong(row.split(",")[0])).sum())
        .isEqualTo(-166016373425L);
  }
}
