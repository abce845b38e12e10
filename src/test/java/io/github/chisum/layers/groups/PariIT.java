package io.github.chisum.layers.groups;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Child;
import io.github.chisum.Run;
import io.github.chisum.engine.Detail;
import io.github.chisum.engine.GroupLaw;
import io.github.chisum.engine.Rows;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Class groups and the group law against GP's quadclassunit. */
@Tag("slow")
class PariIT {
  @TempDir Path folder;

  /** Runs statements that call show(n) by ascending n, all within one batch's span. */
  private Rows compare(String statements) throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("script.gp"),
            "show(n) = my(g = quadclassunit(-n)); print(n, \";\", g.no, \";\", omega(n), \";\","
                + " g.cyc);\n"
                + statements
                + "\nquit\n");
    List<String[]> lines =
        new Child(folder, "gp", "-q", "-f", script)
            .finish()
            .exits(0)
            .out()
            .lines()
            .map(line -> line.split(";"))
            .toList();
    assertThat(lines).isNotEmpty();
    Rows rows = new Rows();
    boolean together =
        Long.parseLong(lines.get(lines.size() - 1)[0]) - Long.parseLong(lines.get(0)[0])
            < Rows.SPAN;
    GroupFinder finder =
        new GroupFinder(
            lines.stream().mapToLong(line -> Long.parseLong(line[0])).max().orElseThrow());
    for (List<String[]> batch :
        together ? List.of(lines) : lines.stream().map(List::<String[]>of).toList()) {
      rows.size = batch.size();
      for (int row = 0; row < rows.size; row++) {
        rows.n[row] = Long.parseLong(batch.get(row)[0]);
        rows.h[row] = Integer.parseInt(batch.get(row)[1]);
        rows.omega[row] = Integer.parseInt(batch.get(row)[2]);
      }
      new GroupLaw().check(rows, Detail.CLASS_NUMBERS);
      Groups groups = finder.of(rows);
      for (int row = 0; row < rows.size; row++) {
        assertThat(Arrays.toString(groups.of(row)))
            .as("-%d", rows.n[row])
            .isEqualTo(batch.get(row)[3]);
        groups.recompute(rows, row);
      }
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 20, 24, 28, 32, 36, 40, 42, 44})
  void aWindowAtEachHeight(int bits) throws Exception {
    long from = (1L << bits) - 4000 - new Random(bits).nextLong(1L << (bits - 3));
    assertThat(
            compare("for(n = %d, %d, if(isfundamental(-n), show(n)))".formatted(from, from + 4000))
                .size)
        .isGreaterThan(1000);
  }

  @Test
  void manyPrimesHighFourRankAndHighOddRank() throws Exception {
    compare(
        "for(k = 1, 400, n = 4 * 1155 * 221 * 437 * (29 + 2*k); if(isfundamental(-n), show(n)))");
    compare(
        "for(k = 1, 80, n = 1155 * 221 * 437 * 899 * (2*k - 1); if(isfundamental(-n), show(n)))");
    // Primes that are all squares mod each other make the 4-rank as great as it can be.
    compare(
        "forprime(p = 3, 10^5, if(p % 4 == 3 && #[q | q <- [5, 29, 109, 281], kronecker(p, q) == 1]"
            + " == 4, show(5 * 29 * 109 * 281 * p)))");
    compare(
        "foreach([3321607, 11203620, 18397407, 501510767, 653329427, 2520963512, 3146813128], n,"
            + " if(isfundamental(-n), show(n)))");
  }

  @Test
  void singleFieldsToTheLimit() throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("one.gp"),
            "for(n = 10^16 - 12, 10^16, if(isfundamental(-n), print(-n, \";\","
                + " quadclassunit(-n).cyc)))\n"
                + "quit\n");
    List<String> lines =
        new Child(folder, "gp", "-q", "-f", script).finish().out().lines().toList();
    assertThat(lines).isNotEmpty();
    for (String line : lines) {
      String[] cells = line.split(";");
      assertThat(Run.ok("classno", cells[0], "--groups").out()).contains(cells[1].replace(" ", ""));
    }
  }
}
