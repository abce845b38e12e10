package io.github.chisum.engine;

import static io.github.chisum.engine.FaultSites.BIT_OF_CHI;
import static io.github.chisum.engine.FaultSites.BOUND;
import static io.github.chisum.engine.FaultSites.BOUNDS_IN_LANES;
import static io.github.chisum.engine.FaultSites.COMPOSITION;
import static io.github.chisum.engine.FaultSites.COMPOSITION_IN_LANES;
import static io.github.chisum.engine.FaultSites.COUNT_OF_FORMS;
import static io.github.chisum.engine.FaultSites.FOUR_RANK;
import static io.github.chisum.engine.FaultSites.ROW;
import static io.github.chisum.engine.FaultSites.ROW_OF_EXTREMES;
import static io.github.chisum.engine.FaultSites.ROW_OF_GROUPS;
import static io.github.chisum.engine.FaultSites.ROW_OF_SUMS;
import static io.github.chisum.engine.FaultSites.SLICE_OF_SYMBOLS;
import static io.github.chisum.engine.FaultSites.SYMBOL;
import static io.github.chisum.engine.FaultSites.TABULATED_SYMBOL;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.CheckFailedException;
import io.github.chisum.PlantedFaults;
import io.github.chisum.PlantedFaults.Site;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.single.SingleOrder;
import io.github.chisum.engine.single.SingleSums;
import io.github.chisum.layers.extremes.ExtremesLayer;
import io.github.chisum.layers.groups.GroupLayer;
import io.github.chisum.layers.sums.SumsLayer;
import io.github.chisum.table.Layer;
import io.github.chisum.table.LayerPass;
import io.github.chisum.table.write.LayerOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Many single faults at seeded places, in each method and layer. Each must fail a check, or leave
 * the right values.
 */
@Tag("slow")
class FaultCampaignTest {
  private static final int FAULTS = Integer.getInteger("chisum.faults", 40);

  static Stream<Arguments> jobsAndSites() {
    return Stream.of(
            of("direct", rows(Method.DIRECT, 1_000_000, 100), BIT_OF_CHI, ROW),
            of("sieve", rows(Method.SIEVE, 5_000_000, 20_000), COUNT_OF_FORMS, ROW),
            of("series", rows(Method.SERIES, 5_000_000, 100), SYMBOL, ROW),
            of(
                "shanks",
                rows(Method.SHANKS, 5_000_000_000L, 500),
                SYMBOL,
                SLICE_OF_SYMBOLS,
                BOUNDS_IN_LANES,
                COMPOSITION_IN_LANES,
                COMPOSITION,
                ROW),
            of(
                "single fields",
                FaultCampaignTest::singleFields,
                SYMBOL,
                TABULATED_SYMBOL,
                BOUND,
                COMPOSITION),
            of(
                "large fields",
                FaultCampaignTest::largeFields,
                FaultSites.LARGE_COMPOSITION,
                FaultSites.SPLITTING),
            of(
                "a large field",
                FaultCampaignTest::largeField,
                FaultSites.SYMBOLS_OF_A_SEGMENT,
                FaultSites.LARGE_BOUND),
            of("sums of single fields", FaultCampaignTest::singleSums, SYMBOL),
            of(
                "groups",
                groups(),
                SYMBOL,
                COMPOSITION_IN_LANES,
                COMPOSITION,
                FOUR_RANK,
                ROW_OF_GROUPS),
            of(
                "sums",
                layer(new SumsLayer(14), Method.SERIES, 2_000_000, 500),
                SYMBOL,
                SLICE_OF_SYMBOLS.lasting(1),
                ROW_OF_SUMS),
            of(
                "sums by the sieve",
                layer(new SumsLayer(24), Method.SIEVE, 20_000_000, 300),
                FaultSites.COMPANION,
                FaultSites.ROW_FROM_COMPANIONS),
            of(
                "sums by shanks",
                layer(new SumsLayer(10), Method.SHANKS, 100_000_000, 500),
                SYMBOL,
                BOUNDS_IN_LANES,
                COMPOSITION_IN_LANES),
            of(
                "extremes",
                layer(new ExtremesLayer(), Method.SIEVE, 200_000, 100),
                BIT_OF_CHI,
                ROW_OF_EXTREMES))
        .flatMap(cases -> cases);
  }

  private static Stream<Arguments> of(String name, Supplier<Object> job, Site... sites) {
    return Stream.of(sites).map(site -> Arguments.of(name, site, job));
  }

  private static Supplier<Object> rows(Method method, long from, int width) {
    return () -> Computed.rows(from, from + width, method);
  }

  /** These have groups of high rank, a cyclic one, and an order. */
  private static Object singleFields() {
    return LongStream.of(3299, 3_321_607, 11_203_620, 10_000_000_139L, 10_000_000_571L, 7392)
        .mapToObj(
            n -> Arrays.toString(SingleOrder.of(BigInteger.valueOf(-n), Progress.NONE).group()))
        .toList();
  }

  private static Object singleSums() {
    return Arrays.toString(SingleSums.of(BigInteger.valueOf(-3299), 24, Progress.NONE).e());
  }

  /** A wrong bound can make a search long, so this one is just past 10^18. */
  private static Object largeField() {
    return Arrays.toString(
        SingleOrder.of(BigInteger.valueOf(-2594595364223905823L), Progress.NONE).group());
  }

  /** These have a 5-rank of 4, a group that is nearly cyclic, and a conductor above N^(1/4). */
  private static Object largeFields() {
    return Stream.of("-29223692703960901844", "-2594595364223905823", "-1000006007009042000063")
        .map(d -> Arrays.toString(SingleOrder.of(new BigInteger(d), Progress.NONE).group()))
        .toList();
  }

  /** The rows are computed once, so that every fault lies in the work on the groups. */
  private static Supplier<Object> groups() {
    Block block = new Block(new Range(10_000_000_000L, 10_000_001_000L), Method.SHANKS);
    BlockRows source = new BlockRows(new RowRequest(block, Detail.TWELFTHS), Progress.NONE);
    source.next();
    return () -> digest(new GroupLayer(), block, source.rows());
  }

  private static Supplier<Object> layer(Layer layer, Method method, long from, int width) {
    Block block = new Block(new Range(from, from + width), method);
    BlockRows source = new BlockRows(new RowRequest(block, Detail.TWELFTHS), Progress.NONE);
    source.next();
    int[] h = source.rows().h.clone();
    return () -> {
      // The sums write their own h into the rows.
      System.arraycopy(h, 0, source.rows().h, 0, h.length);
      return digest(layer, block, source.rows());
    };
  }

  private static String digest(Layer layer, Block block, Rows rows) {
    try {
      LayerOutput writer =
          new LayerOutput(
              layer, new LayerPass.Context(block.wholeRows(), CheckPolicy.GROUP_LAW), null);
      writer.add(rows);
      return writer.finish().coverage().sha256();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("jobsAndSites")
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aFaultFailsACheckOrChangesNoValue(String name, Site site, Supplier<Object> job) {
    assertThat(caught(name, site, job)).as("the faults that failed a check").isPositive();
  }

  /**
   * The 4-rank only steers this search. The bound rules out an h with another power of 2, and the
   * plain search takes over.
   */
  @Test
  void aWrongFourRankCannotMisleadTheSearch() {
    assertThat(caught("shanks", FOUR_RANK, rows(Method.SHANKS, 5_000_000_000L, 500)))
        .isLessThan(FAULTS);
  }

  /** Returns how many faults fail a check, and asserts that the others change no value. */
  private static int caught(String name, Site site, Supplier<Object> job) {
    // The first run also makes the tables that later runs share, which no fault must spoil for
    // good.
    Object right = job.get();
    Random random = new Random((name + site).hashCode());
    int caught = 0;
    try (PlantedFaults faults = new PlantedFaults(site)) {
      long calls = faults.countCalls(job::get);
      assertThat(calls).as("calls").isPositive();
      for (int i = 0; i < FAULTS; i++) {
        long call = random.nextLong(calls);
        faults.plant(call, random);
        try {
          assertThat(job.get().equals(right))
              .as("the values after a fault in call %d", call)
              .isTrue();
        } catch (CheckFailedException e) {
          caught++;
        }
        assertThat(faults.hasStruck()).as("the fault in call %d has struck", call).isTrue();
      }
    }

    System.out.println(
        name + ", " + site + ": " + caught + " caught, " + (FAULTS - caught) + " harmless");
    return caught;
  }
}
