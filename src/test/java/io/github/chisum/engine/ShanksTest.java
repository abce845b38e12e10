package io.github.chisum.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.ResidueTable;
import io.github.chisum.engine.checks.GroupLaw;
import io.github.chisum.engine.kernel.Kernels;
import io.github.chisum.engine.methods.Engine;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Twelfths;
import io.github.chisum.engine.shanks.SearchBatch;
import io.github.chisum.engine.shanks.ShanksLoops;
import io.github.chisum.engine.shanks.WindowSearch;
import io.github.chisum.forms.ClassGroup;
import io.github.chisum.forms.lanes.FormLoops;
import io.github.chisum.forms.lanes.Lanes;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The version of shanks in lanes. */
public class ShanksTest {
  private static final long HEIGHT = 100_000_000_000L;

  @AfterEach
  void removeFaults() {
    System.clearProperty("chisum.loops.FormLoops");
    System.clearProperty("chisum.loops.ShanksLoops");
    System.clearProperty("chisum.kernel");
  }

  private static void agreesWithTheSieve(long from, long to) {
    assertThat(Computed.rows(from, to, Method.SHANKS).equals(Computed.rows(from, to, Method.SIEVE)))
        .as("from %d", from)
        .isTrue();
  }

  @Test
  void theLastFieldsOfATableAgreeWithTheSeries() {
    assertThat(Computed.rows(Method.LIMIT - 12, Method.LIMIT, Method.SHANKS))
        .isNotEmpty()
        .isEqualTo(Computed.rows(Method.LIMIT - 12, Method.LIMIT, Method.SERIES));
  }

  @Test
  void smallFieldsAgreeWithTheSieve() {
    agreesWithTheSieve(3, 200_000);
  }

  @Test
  @Tag("slow")
  void manyFieldsAgreeWithTheSieveAndLieBelowTheirBounds() {
    agreesWithTheSieve(3, 1_500_000);
    BlockRows source =
        new BlockRows(
            new RowRequest(new Block(new Range(3, 1_500_000), Method.SIEVE), Detail.CLASS_NUMBERS),
            Progress.NONE);
    WindowSearch search =
        new WindowSearch(
            1_500_000,
            Rows.CAPACITY,
            ResidueTable.LIMIT,
            List.of(Companion.SELF),
            Kernels.forms(),
            ShanksLoops.create());
    while (source.next()) {
      Rows rows = source.rows();
      SearchBatch found = search.solve(rows.n, rows.omega, rows.size);
      for (int row = 0; row < rows.size; row++) {
        assertThat(found.bound[row]).isGreaterThanOrEqualTo(rows.h[row]);
        assertThat(ClassGroup.order(ClassGroup.invariants(new Discriminant(-rows.n[row]))))
            .isEqualTo(rows.h[row]);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {23, 26, 29})
  void seededWindowsAgreeWithTheSieve(int bits) {
    long from = (1L << bits) - new Random(bits).nextLong(1L << (bits - 1));
    agreesWithTheSieve(from, from + 70_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 36, 40, 44})
  @Tag("slow")
  void seededWindowsAgreeWithTheSeriesInBothKernels(int bits) {
    long from = (1L << bits) - 3000 - new Random(bits).nextLong(1L << (bits - 3));
    List<List<Long>> rows = Computed.rows(from, from + 3000, Method.SHANKS);
    assertThat(rows)
        .startsWith(
            Computed.rows(from, from + (1L << ((52 - bits) / 2)), Method.SERIES).stream()
                .toArray(List[]::new));
    System.setProperty("chisum.kernel", "scalar");
    assertThat(Computed.rows(from, from + 3000, Method.SHANKS)).isEqualTo(rows);
  }

  /** The reduced forms that it gives are those of a wrong class, now and then. */
  public static final class InvertedProducts extends FormLoops {
    private static int calls;

    @Override
    protected void changeProductBasis(Lanes lanes, int size) {
      super.changeProductBasis(lanes, size);
      lanes.b[calls++ % size] *= -1;
    }
  }

  /** It gives forms of another discriminant, now and then. */
  public static final class BrokenSquares extends FormLoops {
    private int calls;

    @Override
    protected void changeBasis(Lanes lanes, int size) {
      super.changeBasis(lanes, size);
      lanes.c[calls % size] += ++calls % 50 == 0 ? 1 : 0;
    }
  }

  /** Its bounds are a third of what they should be. */
  public static final class LowBounds extends ShanksLoops {
    private static int calls;

    @Override
    public void exponentiate(float[][] l, float[][] c, int least, int top, int size) {
      super.exponentiate(l, c, least, top, size);
      calls++;
      for (int k = 0; k <= top; k++) {
        for (int i = 0; i < size; i++) {
          c[k][i] /= 3;
        }
      }
    }
  }

  /** Returns whether a check failed. Otherwise the rows must be right. */
  private static boolean failsOrIsRight(List<List<Long>> right) {
    try {
      assertThat(Computed.rows(HEIGHT, HEIGHT + 5000, Method.SHANKS)).isEqualTo(right);
      return false;
    } catch (CheckFailedException e) {
      return true;
    }
  }

  @Test
  void aFaultInACompositionOrInTheBoundGivesNoWrongValue() {
    List<List<Long>> right = Computed.rows(HEIGHT, HEIGHT + 5000, Method.SHANKS);
    System.setProperty("chisum.loops.FormLoops", BrokenSquares.class.getName());
    assertThat(failsOrIsRight(right)).isTrue();
    System.setProperty("chisum.loops.FormLoops", InvertedProducts.class.getName());
    failsOrIsRight(right);
    assertThat(InvertedProducts.calls).isPositive();
    removeFaults();
    System.setProperty("chisum.loops.ShanksLoops", LowBounds.class.getName());
    failsOrIsRight(right);
    assertThat(LowBounds.calls).isPositive();
  }

  /**
   * With every split prime of the first few taken as inert, bounds and estimates are several times
   * too low.
   */
  @ParameterizedTest
  @ValueSource(ints = {6, 40})
  void wrongSymbolsGiveNoWrongValue(int primes) throws ReflectiveOperationException {
    List<List<Long>> right = Computed.rows(HEIGHT, HEIGHT + 5000, Method.SHANKS);
    java.lang.reflect.Field field = ResidueTable.class.getDeclaredField("bits");
    field.setAccessible(true);
    Map<long[], long[]> saved = new IdentityHashMap<>();
    for (int index = 2; index < primes; index++) {
      long[] bits = (long[]) field.get(ResidueTable.of(index));
      saved.put(bits, bits.clone());
      Arrays.fill(bits, -1);
    }
    try {
      assertThat(failsOrIsRight(right)).isTrue();
    } finally {
      saved.forEach((bits, before) -> System.arraycopy(before, 0, bits, 0, bits.length));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWrongFinishedRowFailsACheck(boolean companion) {
    Block block = new Block(new Range(HEIGHT, HEIGHT + 5000), Method.SHANKS);
    Engine sound = BlockRows.engine(block.wholeRows(), Progress.NONE);
    Engine faulty =
        rows -> {
          sound.fill(rows);
          int row = rows.size / 3;
          long other = Twelfths.companionH(rows, row) + (companion ? 1024 : 0);
          rows.h[row] += companion ? 0 : 1024;
          Twelfths.fill(rows, row, (int) other);
        };
    assertThatThrownBy(
            () -> new BlockRows(block.wholeRows(), faulty, new GroupLaw(), Progress.NONE).next())
        .isInstanceOf(CheckFailedException.class)
        .hasMessageContaining("group law");
  }

  @Test
  void atLeastTwoRowsOfABlockComeFromTheSeriesToo() {
    BlockRows source =
        new BlockRows(
            new RowRequest(
                new Block(new Range(1L << 40, (1L << 40) + 100), Method.SHANKS), Detail.TWELFTHS),
            Progress.NONE);
    assertThat(source.next()).isTrue();
    assertThat(source.seriesChecks()).isEqualTo(2);
  }
}
