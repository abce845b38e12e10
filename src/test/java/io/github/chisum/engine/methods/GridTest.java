package io.github.chisum.engine.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.table.Layers;
import io.github.chisum.table.Tables;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridTest {
  @Property(seed = "10")
  void blocksTileTheRange(
      @ForAll @LongRange(max = 1L << 43) long from, @ForAll @IntRange(max = 500_000_000) int more) {
    long next = from;
    for (Block block : Tables.WHOLE.blocks(new Range(from, from + more), Method.AUTO)) {
      assertThat(block.range().from()).isEqualTo(next);
      assertThat(Algorithms.heapBytes(block.wholeRows())).isLessThan(320L << 20);
      next = block.range().to() + 1;
    }
    assertThat(next).isEqualTo(from + more + 1);
  }

  @Test
  void innerCutsDoNotDependOnTheBounds() {
    List<Block> part = Tables.WHOLE.blocks(new Range(777_777, 99_999_999), Method.AUTO);
    assertThat(Tables.WHOLE.blocks(new Range(3, 1L << 30), Method.AUTO))
        .containsSequence(part.subList(1, part.size() - 1));
  }

  @Test
  void autoIsDirectThenSieveAndThenShanks() {
    assertThat(Tables.WHOLE.blocks(new Range(3, 1 << 20), Method.AUTO))
        .extracting(Block::method)
        .containsOnly(Method.DIRECT);
    assertThat(Tables.WHOLE.blocks(new Range(1 << 20, (1 << 30) - 1), Method.AUTO))
        .extracting(Block::method)
        .containsOnly(Method.SIEVE);
    assertThat(Tables.WHOLE.blocks(new Range(1L << 40, (1L << 40) + 1000), Method.AUTO))
        .extracting(Block::method)
        .containsOnly(Method.SHANKS);
  }

  @Test
  void aWholeTableToTheLimitCanBePlanned() {
    List<Block> blocks = Tables.WHOLE.blocks(new Range(3, 1L << 44), Method.AUTO);
    assertThat(blocks.get(blocks.size() - 2).method()).isEqualTo(Method.SHANKS);
    assertThat(blocks).allMatch(block -> Algorithms.heapBytes(block.wholeRows()) < 320L << 20);
  }

  /** The counts and the hash codes are those of the released versions. */
  @ParameterizedTest
  @CsvSource({
    "auto, 3, 17592186044416, 262223, -337444885",
    "auto, 3, 1099511627776, 122681, -1949406510",
    "direct, 3, 100000000, 6762, -1363563865",
    "series, 3, 1000000000, 44670, -1497139262",
    "shanks, 3, 100000000000, 11943, 2090011808",
    "sums_7, 3, 10000000000, 34783, 541877774",
    "extremes, 3, 4194304, 37, -247461641",
  })
  void theCutsAreThoseOfTheReleasedVersion(String name, long from, long to, int count, int hash) {
    Range range = new Range(from, to);
    List<Block> blocks =
        Layers.named(name)
            .map(layer -> layer.blocks(range, Family.ALL))
            .orElseGet(() -> Tables.WHOLE.blocks(range, Method.named(name)));
    assertThat(blocks.size()).isEqualTo(count);
    assertThat(blocks.toString().hashCode()).isEqualTo(hash);
  }

  /** The counts and the hash codes are those of version 1.3. */
  @ParameterizedTest
  @CsvSource({
    "auto, true, , TWELFTHS, 1099511627776, 8211, -1497338982",
    "auto, true, , CLASS_NUMBERS, 1099511627776, 8225, -838716158",
    "auto, false, 8:7, TWELFTHS, 100000000000, 2900, -762719936",
    "auto, false, , CLASS_NUMBERS, 100000000000, 1554, -1015189325",
    "sieve, false, 5:1, CLASS_NUMBERS, 10000000000, 157, -1311159716",
    "sums_7, true, , TWELFTHS, 10000000000, 2846, 922253530",
    "extremes, true, , TWELFTHS, 4194304, 4, -1960097659",
  })
  void theCutsOfAFamilyAreThoseOfTheReleasedVersion(
      String name, boolean primes, String classes, Detail detail, long to, int count, int hash) {
    Range range = new Range(3, to);
    Family family = Family.of(primes, classes);
    List<Block> blocks =
        Layers.named(name)
            .map(layer -> layer.blocks(range, family))
            .orElseGet(() -> Grid.blocks(range, Method.named(name), family, detail));
    assertThat(blocks.size()).isEqualTo(count);
    assertThat(blocks.toString().hashCode()).isEqualTo(hash);
  }

  @Test
  void limitsAreRefused() {
    assertThatThrownBy(() -> Tables.WHOLE.blocks(new Range(3, (1L << 32) + 1), Method.DIRECT))
        .hasMessageContaining("2^32");
    assertThatThrownBy(() -> Tables.WHOLE.blocks(new Range(3, (1L << 44) + 1), Method.AUTO))
        .hasMessageContaining("2^44");
  }
}
