package io.github.chisum.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.methods.Grid;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.Stretch;
import io.github.chisum.spark.cluster.TaskMemory;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

/** Version 1.0 made these classes public, so they must keep working. */
@SuppressWarnings("deprecation")
class ScheduleTest {
  private static final long GIGABYTE = 1L << 30;

  private static Plan plan(long from, long width) {
    return new Plan(Grid.blocks(new Range(from, from + width - 1), Method.SIEVE));
  }

  private static List<Integer> sizes(Schedule schedule) {
    return schedule.tasks().stream().map(task -> task.blocks().size()).toList();
  }

  @Property(seed = "11", tries = 100)
  void everyBlockIsDoneOnceAndWithinTheHeap(
      @ForAll @LongRange(max = 1L << 40) long from,
      @ForAll @IntRange(max = 5) int cores,
      @ForAll @LongRange(min = 320L << 20, max = 1L << 33) long heap) {
    List<Block> blocks = new ArrayList<>(plan(from, 1L << 31).blocks());
    blocks.remove(blocks.size() / 2);
    Schedule schedule = Schedule.of(new Plan(blocks), cores, heap);
    assertThat(schedule.tasks()).flatMap(Stretch::blocks).isEqualTo(blocks);
    assertThat(schedule.heapBytes()).isLessThanOrEqualTo(heap);
    for (Stretch task : schedule.tasks()) {
      assertThat(Range.union(task.blocks().stream().map(Block::range).toList()))
          .containsExactly(task.whole().range());
      assertThat(task.blocks()).extracting(Block::method).containsOnly(task.whole().method());
    }
  }

  @Test
  void memoryMakesStretchesLonger() {
    Plan plan = plan(1L << 40, 1L << 29);
    assertThat(sizes(Schedule.of(plan, 0, TaskMemory.LEAST))).hasSize(8);
    assertThat(sizes(Schedule.of(plan, 0, GIGABYTE))).containsExactly(4, 4);
    assertThat(sizes(Schedule.of(plan, 0, 2 * GIGABYTE))).containsExactly(8);
  }

  @Test
  void noCoreIsLeftIdleForIt() {
    assertThat(sizes(Schedule.of(plan(1L << 40, 1L << 29), 4, 2 * GIGABYTE)))
        .containsExactly(2, 2, 2, 2);
  }

  @Test
  void blocksThatAreWideEnoughStayApart() {
    assertThat(sizes(Schedule.of(plan(1L << 21, (1L << 32) - (1L << 21)), 0, 2 * GIGABYTE)))
        .containsOnly(1);
  }
}
