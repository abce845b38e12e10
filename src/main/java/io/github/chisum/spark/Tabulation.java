package io.github.chisum.spark;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Lease;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;

/** The main job: tasks compute and publish blocks, and Spark merges the tallies of all of them. */
@Internal
@Frozen
public final class Tabulation {
  private Tabulation() {}

  /** Carries out a plan made under this lease, for the layers that the table has. */
  public static Set<String> run(
      Cluster cluster, Table table, Lease lease, Plan plan, Progress progress) throws IOException {
    return run(cluster, table, lease, Agenda.of(cluster, table, plan, table.layers()), progress);
  }

  /**
   * Carries out an agenda made under this lease. When it returns, every block is finished and
   * checked, and the statistics are up to date.
   *
   * @return the kernels that the tasks used; none if there was nothing to compute
   */
  public static Set<String> run(
      Cluster cluster, Table table, Lease lease, Agenda agenda, Progress progress)
      throws IOException {
    table.requireNoFailure();
    if (agenda.layers().contains(Layer.GROUPS)) {
      lease.addGroups();
    }
    lease.record(table.checked().without(Block.ranges(agenda.plan().blocks())));
    Set<String> kernels = new TreeSet<>();
    try {
      if (!agenda.schedule().tasks().isEmpty() || !agenda.ungrouped().isEmpty()) {
        Crew crew = new Crew(SharedTable.of(table, cluster), lease, agenda);
        kernels.addAll(
            Crew.kernels(
                lease,
                Tasks.collect(
                    cluster,
                    agenda.schedule().tasks(),
                    agenda::seconds,
                    progress,
                    "Computing",
                    crew::compute)));
        Crew.kernels(
            lease,
            Tasks.collect(
                cluster,
                agenda.ungrouped(),
                Block::fields,
                progress,
                "Finding groups",
                crew::addGroups));
      }
      new Closing(cluster, table, lease, progress).run(agenda);
    } catch (Exception e) {
      // A failed check is the news, whatever Spark has made of it. Spark's exceptions are checked.
      try {
        table.requireNoFailure();
      } catch (IOException unreadable) {
        e.addSuppressed(unreadable);
      }
      throw e;
    }
    // The loser of a speculated pair may have spoken late.
    table.requireNoFailure();
    return kernels;
  }
}
