package io.github.chisum.layers.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Naive;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.forms.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupsTest {
  private static Rows rows(Range range) {
    BlockRows source =
        new BlockRows(
            new RowRequest(new Block(range, Method.SIEVE), Detail.TWELFTHS), Progress.NONE);
    source.next();
    return source.rows();
  }

  /** A group's structure shows in how many of its elements each prime power kills. */
  private static List<Long> ofAllForms(long n) {
    List<Form> all = Naive.forms(n);
    List<Long> invariants = new ArrayList<>();
    for (long p = 2, rest = all.size(); rest > 1; p++) {
      long killedBefore = 1;
      for (long power = p; rest % p == 0; power *= p, rest /= p) {
        long exponent = power;
        long killed = all.stream().filter(form -> form.power(exponent).isIdentity()).count();
        int i = 0;
        for (long ratio = killed / killedBefore; ratio > 1; ratio /= p, i++) {
          if (i == invariants.size()) {
            invariants.add(1L);
          }
          invariants.set(i, invariants.get(i) * p);
        }
        killedBefore = killed;
      }
    }
    return invariants;
  }

  @Test
  void everySmallGroupIsThatOfAllItsForms() {
    Rows rows = rows(new Range(3, 30_000));
    Groups groups = new GroupFinder(30_000).of(rows);
    assertThat(rows.size).isEqualTo(Naive.fields(3, 30_000).length);
    for (int row = 0; row < rows.size; row++) {
      assertThat(Arrays.stream(groups.of(row)).boxed().toList())
          .as("-%d", rows.n[row])
          .isEqualTo(ofAllForms(rows.n[row]));
      groups.recompute(rows, row);
    }
  }

  /** From the OEIS (A242862, A244574) and D. Buell, Class groups of quadratic fields II. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3299|[9, 3]",
        "3896|[12, 3]",
        "3321607|[63, 3, 3]",
        "11203620|[10, 10, 10]",
        "163|[]"
      })
  void publishedGroups(long n, String expected) {
    assertThat(Arrays.toString(new GroupFinder(n).of(rows(new Range(n, n))).of(0)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "23, 27, cannot reach",
    "3299, 3, passes",
    "3299, 81, cannot reach",
    "5460, 64, does not fit the 4-rank"
  })
  void aGroupThatMissesItsOrderIsAFailedCheck(long n, int h, String finding) {
    Rows rows = rows(new Range(n, n));
    rows.h[0] = h;
    assertThatThrownBy(() -> new GroupFinder(n).of(rows).recompute(rows, 0))
        .isInstanceOf(CheckFailedException.class)
        .hasMessageContaining("D = -" + n)
        .hasMessageContaining(finding);
  }
}
