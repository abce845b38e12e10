package io.github.chisum.spark.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Run;
import io.github.chisum.spark.SmallBlocks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A query opens only the files that it needs, and that never changes its result. */
class WantedRangesTest {
  private static final int BLOCKS = 20;
  private static final int WIDTH = 100;
  private static final List<String> VIEWS =
      List.of("fields", "groups", "extremes", "sums", "sums_10", "twelfths", "orders");

  /** In each, V and W stand for views, and C and K for conditions. */
  private static final List<String> SHAPES =
      List.of(
          "SELECT d FROM V WHERE C",
          "SELECT d FROM V WHERE C EXCEPT ALL SELECT d FROM W WHERE K",
          "SELECT d FROM V JOIN (SELECT d FROM W WHERE K) USING (d) WHERE C",
          "SELECT d FROM V LEFT ANTI JOIN (SELECT d FROM W WHERE K) USING (d) WHERE C",
          "SELECT d FROM (SELECT d FROM V FULL JOIN (SELECT d FROM W WHERE K) USING (d)) WHERE C",
          "SELECT d * r AS d FROM (SELECT d, rank() OVER (ORDER BY d) AS r FROM V) WHERE C",
          "SELECT d * r AS d FROM (SELECT d, count(*) OVER (PARTITION BY d) AS r FROM V) WHERE C",
          "SELECT d FROM V WHERE C OR d + 4 IN (SELECT d FROM W WHERE K)",
          "SELECT d + (SELECT count(*) FROM W WHERE K) AS d FROM V WHERE C",
          "SELECT d FROM V AS a WHERE C AND NOT EXISTS (SELECT 1 FROM W AS b WHERE b.d = a.d -"
              + " 401)",
          "SELECT d FROM (SELECT d FROM V ORDER BY d LIMIT 300) WHERE C",
          "WITH t AS (SELECT d FROM V) SELECT d FROM t WHERE C UNION ALL SELECT d FROM t WHERE K",
          "SELECT d FROM (SELECT d - 500 AS d FROM V) WHERE C");

  @TempDir static Path folder;

  @BeforeAll
  static void makeTable() throws IOException {
    SmallBlocks.write(folder.resolve("table"), BLOCKS, WIDTH);
  }

  private static String condition(Random random, int depth) {
    int n =
        random.nextInt(BLOCKS) * WIDTH
            + (random.nextBoolean() ? random.nextInt(3) - 1 : random.nextInt(WIDTH));
    return switch (random.nextInt(depth == 0 ? 5 : 8)) {
      case 0 -> "d BETWEEN " + Math.max(-1999, -n - 150) + " AND " + -n;
      case 1 -> "-d <= " + n / 3;
      case 2 -> "d IN (" + -(n | 3) + ", " + -(n / 4 * 4) + ", -1875)";
      case 3 -> "abs(d) > " + (n / 2 + 900) + ".5";
      case 4 -> depth == 0 ? "d % 7 = 0" : "d = " + -(n | 3);
      case 5 -> "(" + condition(random, depth - 1) + " OR " + condition(random, depth - 1) + ")";
      case 6 -> "(" + condition(random, depth - 1) + " AND " + condition(random, depth - 1) + ")";
      default -> "NOT (" + condition(random, depth - 1) + ")";
    };
  }

  @Test
  @Tag("slow")
  void seededQueriesHaveTheResultsThatAllTheFilesGive() {
    Random random = new Random(43);
    List<String> queries = new ArrayList<>();
    List<String> narrowed = new ArrayList<>();
    for (int i = 0; i < Integer.getInteger("chisum.queries", 2 * SHAPES.size()); i++) {
      String query =
          "SELECT count(*), sum(hash(d)) FROM (%s)"
              .formatted(
                  SHAPES
                      .get(i % SHAPES.size())
                      .replaceAll("\\bV\\b", VIEWS.get(i % VIEWS.size()))
                      .replaceAll("\\bW\\b", VIEWS.get(random.nextInt(VIEWS.size())))
                      .replaceAll("\\bC\\b", condition(random, 2))
                      .replaceAll("\\bK\\b", condition(random, 1)));
      Run run = Run.of("sql", folder.resolve("table"), query, "--format", "csv");
      if (run.err().contains("The query asks for")) {
        run.exits(2);
      } else {
        queries.add(query);
        run.exits(0).out().lines().skip(1).forEach(narrowed::add);
      }
    }
    assertThat(queries).hasSizeGreaterThan(SHAPES.size());
    // A LIMIT keeps the conditions from a view, so that all its files are read.
    String views = "\\b(" + String.join("|", VIEWS) + ")\\b";
    String whole =
        VIEWS.stream()
                .map(
                    view ->
                        "CREATE TEMP VIEW all_%s AS SELECT * FROM %1$s LIMIT 99999;"
                            .formatted(view))
                .collect(Collectors.joining())
            + String.join(";", queries).replaceAll(views, "all_$1");
    assertThat(
            Run.sql(folder.resolve("table"), whole).stream().filter(line -> line.matches("\\d.*")))
        .containsExactlyElementsOf(narrowed);
    assertThat(narrowed.stream().filter(line -> !line.startsWith("0,")))
        .hasSizeGreaterThan(narrowed.size() / 2);
  }

  @Test
  void aLookupOpensNoOtherFile() throws IOException {
    Path table = folder.resolve("spoilt");
    FileUtils.copyDirectory(folder.resolve("table").toFile(), table.toFile());
    for (String layer : List.of("fields", "groups", "extremes", "sums_10")) {
      try (Stream<Path> files = Files.list(table.resolve(layer))) {
        for (Path file : files.filter(one -> !one.toString().endsWith("01999.parquet")).toList()) {
          Files.writeString(file, "This is no Parquet file.");
        }
      }
    }
    for (String view : VIEWS) {
      assertThat(Run.sql(table, "SELECT DISTINCT d FROM " + view + " WHERE d = -1999"))
          .containsExactly("-1999");
      Run.of("sql", table, "SELECT DISTINCT d FROM " + view + " WHERE d = -1787").exits(1);
    }
    assertThat(Run.sql(table, "SELECT h FROM groups WHERE n = 1999")).containsExactly("27");
  }
}
