package io.github.chisum.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Run;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Twelfths;
import io.github.chisum.table.Forger;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows that a faulty run could have stored, with digests and tallies that fit them. */
class ForgedRowsTest {
  @TempDir Path table;

  /** Gives a row another h, and the twelfths that go with it. */
  private static void setClassNumber(Rows rows, int row, int h) {
    int[] ofH = Twelfths.ofH(Rows.chi2(rows.n[row]), Rows.chi3(rows.n[row]));
    for (int k = 0; k < Rows.SUMS; k++) {
      rows.e[k][row] += ofH[k] * (h - rows.h[row]) / 4;
    }
    rows.h[row] = h;
  }

  /** By PARI/GP 2.15.2, h is 31772. */
  @ParameterizedTest
  @ValueSource(ints = {15_886, 95_316})
  void verifyFindsADivisorOrAMultipleOfH(int h) throws IOException {
    Run.ok("tabulate", "1e10", "1e10+1e4", "--out", table, "--method", "shanks");
    new Forger(table, 10_000_000_571L, (rows, row) -> setClassNumber(rows, row, h))
        .writeRows()
        .writeTally();
    assertThat(Run.of("verify", table).exits(1).out())
        .contains("D = -10000000571: h = " + h + ", but the series method gives 31772");
  }

  @Test
  void verifyTakesFewerSamplesOfAHighWindowThanTheRun() {
    assertThat(Run.ok("tabulate", "1e12", "1e12+1000", "--out", table).out())
        .contains("2 again by the series");
    assertThat(Run.ok("verify", table).out()).contains(" 1 sample came out the same");
  }

  /**
   * By PARI/GP 2.15.2, h(−35591) is 285 and the form of the prime 2 has the order 15. So 345 passes
   * the group law, and it is near enough to pass for its size.
   */
  @Test
  void bisectionFindsTheBlockOfAValueThatOnlyTheChecksumSees() throws IOException {
    for (String to : List.of("1e4", "2e4", "4e4", "5e4", "6e4")) {
      Run.ok("tabulate", to, "--out", table);
    }
    new Forger(table, 35_591, (rows, row) -> setClassNumber(rows, row, 345))
        .writeRows()
        .writeTally();
    assertThat(Run.of("verify", table).exits(1).out())
        .startsWith(
            "Block 20,001 ≤ N ≤ 40,000: the Kronecker–Hurwitz checksum shows a wrong h.\n1 fault.");
    assertThat(Run.ok("verify", table, "--repair").out()).contains("is whole");
  }
}
