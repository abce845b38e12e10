package io.github.chisum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Duck;
import io.github.chisum.Naive;
import io.github.chisum.Run;
import io.github.chisum.cli.commands.TheoremsCommand;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.theory.Statement;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** The commands that need no table. */
class CommandsTest {
  @TempDir Path folder;

  @Test
  void classnoPrintsInEachFormat() {
    assertThat(Run.ok("classno", "-163", "-23").out())
        .isEqualTo("   d  h\n----  -\n-163  1\n -23  3\n");
    assertThat(Run.ok("classno", "-43", "--base", "4", "--format", "csv").out())
        .isEqualTo("d,h,e0,e1,e2,e3\n-43,1,0,3,-3,0\n");
    Run positive = Run.ok("classno", "23", "--format", "json");
    assertThat(positive.out()).isEqualTo("[\n{\"d\":-23,\"h\":3}\n]\n");
    assertThat(positive.err()).contains("read as |D|");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "classno -23 -5|Q(√-5) has D = -20",
        "classno -12|2²·(-3)",
        "classno -10^16-3 --base 7|at most 10^16",
        "classno -23 --base 1|from 2 to 1000",
        "classno|Give classno",
        "explain -10^9-7|use classno",
        "relations 1001|from 2 to 1000",
        "theorems 1e8 --out unused|10^7",
        "tabulate 100|--out",
        "tabulat|chisum --help",
        "verify nowhere|no chisum table"
      })
  void badInputGetsOneSentence(String line, String reason) {
    Run.of((Object[]) line.split(" ")).isRefused(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-7|10|1/7 = 0.(142857)",
        "-15|7|8 + 8 = 16 = 8·h",
        "-15|4|11/15 = 0.(23)",
        "-39|4|E_0(4) = 4 = h",
        "-43|12|0.(0 3 4 2 2 9 5 10 3 10",
        "-40|3|S₂ = E_2(12) = 2 = h",
        "-56|3|S₁ = E_0(6) = 4 = h",
        "-15|10|shares a factor",
        "-3|5|6 units",
        "-999983|1000|more"
      })
  void explainWorksAnExample(long d, int base, String line) {
    String out = Run.ok("explain", d, "--base", base).out();
    assertThat(out).contains(line).doesNotContain("FALSE");
    assertThat(out.lines().count()).isLessThan(130);
  }

  @Test
  void explainWorksAnOrder() {
    assertThat(Run.ok("explain", "-108", "--orders").out())
        .contains(
            "conductor f = 6", "h = 1 · 6/3 · 3/2 · 3/3 = 3.", "(1, 0, 27)  (4, -2, 7)  (4, 2, 7)");
    assertThat(Run.ok("explain", "-23", "--orders").out())
        .isEqualTo(Run.ok("explain", "-23").out());
  }

  @Test
  void relationsNamesTheCompanions() {
    assertThat(Run.ok("relations", "12").out())
        .contains("rank 5", "From h alone: E_2, E_3", "N ≡ 19 mod 24", "4·E_0 = 8h - h(12D)");
    assertThat(Run.ok("relations", "5").out()).contains("4·E_0 = 6h - h(5D)");
    assertThat(Run.ok("relations", "8", "--format", "csv").out()).contains("4·E_0 = 4h - h(8D)");
    assertThat(Run.ok("relations", "24").out()).contains("8·E_0 = 8h - 2h(8D) - h(12D) - h(24D)");
  }

  private List<String> outcomes(String query) {
    return Duck.query(folder, query.replace("results", "'" + folder + "/*.parquet'"));
  }

  @Test
  void theoremsTriesEveryStatement() {
    assertThat(Run.ok("theorems", "1000", "--bases", "2..24", "--out", folder).out())
        .contains("Theorem 4.4")
        .doesNotContain("untried", "failed");
    long primeToTen =
        Arrays.stream(Naive.fields(5, 1000)).filter(n -> n % 2 != 0 && n % 5 != 0).count();
    assertThat(
            outcomes("SELECT cases, failures FROM results WHERE statement = '(3.3)' AND base = 10"))
        .containsExactly(primeToTen + ",0");
  }

  @Test
  void whatNoCaseMetIsUntried() {
    assertThat(Run.ok("theorems", "7", "7", "--bases", "4", "--out", folder).out())
        .containsPattern("Theorem 5.2 .* untried")
        .containsPattern("Theorem 4.1 .* passed");
  }

  @Test
  void aFalseStatementGetsItsLeastCounterexample() throws IOException {
    TheoremsCommand command = new TheoremsCommand();
    command.catalogue =
        () ->
            List.of(
                Statement.of(
                    "Guess",
                    "h is below 5",
                    (chi, h, base) -> h < 5 ? Optional.empty() : Optional.of("h = " + h)));
    new CommandLine(command).parseArgs("3000", "--bases", "3,47", "--out", folder.toString());
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try (Cluster cluster = new Cluster(Map.of())) {
      assertThat(command.run(new Terminal(InputStream.nullInputStream(), err, err), cluster))
          .isEqualTo(1);
    }
    assertThat(err.toString(StandardCharsets.UTF_8))
        .contains("Guess fails first at D = -47, B = 3: h = 5.");
    assertThat(outcomes("SELECT base, status, counterexample_d FROM results"))
        .containsExactly("3,failed,-47", "47,failed,-71");
  }

  @Test
  void everyHelpHasAnExample() {
    for (String command :
        "tabulate sql verify status report theorems classno explain relations completion"
            .split(" ")) {
      assertThat(Run.ok(command, "--help").out()).containsPattern("Example:\n.*chisum " + command);
      assertThat(Run.ok("completion").out()).contains("_picocli_chisum_" + command);
    }
  }
}
