package io.github.chisum.layers.groups;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Child;
import io.github.chisum.Run;
import io.github.chisum.engine.checks.GroupLaw;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Rows;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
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

  /** Runs statements that call show(n), and compares classno with the groups that GP prints. */
  private void compareClassno(String statements) throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("list.gp"),
            "show(n) = my(g = quadclassunit(-n)); print(-n, \",\", g.no, \",\", g.cyc);\n"
                + statements
                + "\nquit\n");
    List<String> lines =
        new Child(folder, "gp", "-q", "-f", "-s", "200M", script)
            .finish()
            .exits(0)
            .out()
            .replace(" ", "")
            .lines()
            .toList();
    assertThat(lines).isNotEmpty();
    Path list =
        Files.write(
            folder.resolve("list"), lines.stream().map(line -> line.split(",")[0]).toList());
    assertThat(
            Run.ok("classno", "--input", list, "--orders", "--groups", "--format", "csv")
                .out()
                .replace("\"", "")
                .lines()
                .skip(1))
        .isEqualTo(lines);
  }

  @Test
  void shanksAtEachHeightAndInTheHardCases() throws Exception {
    compareClassno(
        "setrand(23); for(k = 20, 59, a = 2^k + random(2^(k-1)); for(n = a, a + 60,"
            + " if(isfundamental(-n), show(n))))");
    // The first have no small split prime, and the others no small inert one.
    compareClassno(
        "foreach([229565917267, 1432817816347, 30059924764123, 110587910656507, 4311527414591923,"
            + " 132958087830686827, 441899002218793387, 513928659191, 4306732833311,"
            + " 47375970146951, 251109340045079], n, show(n))");
    compareClassno(
        "forprime(p = 43, 900, n = vecprod(primes(13)) * p * 2; if(isfundamental(-n), show(n)))");
  }

  @Test
  void ordersOfAnyConductor() throws Exception {
    compareClassno(
        "setrand(24); foreach([3, 4, 7, 8, 23, 5460, 3299, 1000003], n, for(k = 1, 40, show(n * (2"
            + " + random(10^(1 + k % 5)))^2)))");
  }

  @ParameterizedTest
  @ValueSource(ints = {33, 38, 44})
  void aTableByShanks(int bits) throws Exception {
    long to = (1L << bits) - new Random(bits).nextLong(1L << (bits - 3));
    Path table = folder.resolve("table");
    Run.ok("tabulate", to - 6000, to, "--groups", "--out", table);
    Path script =
        Files.writeString(
            folder.resolve("window.gp"),
            "for(n = %d, %d, if(isfundamental(-n), g = quadclassunit(-n); print(-n, \" \", g.no, \" \", g.cyc)))\nquit\n"
                .formatted(to - 6000, to));
    Path list =
        Files.writeString(
            folder.resolve("list"), new Child(folder, "gp", "-q", "-f", script).finish().out());
    assertThat(Run.ok("verify", table, "--against", list).out())
        .containsPattern("1,\\d{3} groups compared");
    assertThat(table.resolve("_chisum/format")).content().contains("format=2");
  }

  /** GP finds the order of each form, and the size of the group that they generate. */
  @Test
  void gpAcceptsTheGenerators() throws Exception {
    List<Object> arguments =
        new ArrayList<>(List.of("classno", "--orders", "--generators", "--format", "csv"));
    // These have 3-ranks up to 5, 5-ranks up to 4, and 2-ranks up to 12.
    arguments.addAll(
        List.of(
            3299,
            3321607,
            653329427,
            5393946914743L,
            11203620,
            258559351511807L,
            501510767,
            4 * 6541380665835015L));
    Random random = new Random(34);
    for (int bits = 10; bits < 60; bits++) {
      long n = (1L << bits) + 4 * random.nextLong(1L << (bits - 3));
      arguments.addAll(List.of(n, n + 3, (n / 3600 * 4 + 3) * 900));
    }
    List<String> rows =
        Run.ok(arguments.toArray()).out().replace("\"", "").lines().skip(1).toList();
    Path script =
        Files.writeString(
            folder.resolve("generators.gp"),
            """
            one(f) = Vec(qfbred(f))[1] == 1;
            grown(span, f, p) = Set(concat(vector(p, k, [qfbred(g * f^k) | g <- span])));
            judge(d, h, cyc, gens) = {
              my(forms = [Qfb(g[1], g[2], g[3]) | g <- gens], ok = cyc == quadclassunit(d).cyc && #gens == #cyc);
              for(i = 1, #cyc, ok = ok && forms[i].disc == d && qfbred(forms[i]) == forms[i] && one(forms[i]^cyc[i]));
              foreach(factor(h)[, 1], p,
                my(low = [forms[i]^(cyc[i] / p) | i <- [1 .. #cyc], cyc[i] % p == 0], span = [low[1]^0]);
                if(#low == 1, ok = ok && !one(low[1]), foreach(low, f, span = grown(span, f, p)); ok = ok && #span == p^#low));
              print(d, " ", ok)
            }
            """
                + rows.stream().map(row -> "judge(" + row + ")\n").collect(Collectors.joining())
                + "quit\n");
    assertThat(
            new Child(folder, "gp", "-q", "-f", "-s", "400M", script)
                .finish()
                .exits(0)
                .out()
                .lines())
        .hasSameSizeAs(rows)
        .allMatch(line -> line.endsWith(" 1"));
  }
}
