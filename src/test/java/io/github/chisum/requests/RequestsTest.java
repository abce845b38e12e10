package io.github.chisum.requests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.chisum.Naive;
import io.github.chisum.Progress;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.compare.Account;
import io.github.chisum.compare.Comparison;
import io.github.chisum.lists.DiscriminantList;
import io.github.chisum.lists.ListOptions;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.table.Table;
import io.github.chisum.terminal.JsonText;
import io.github.chisum.terminal.OrderedRows;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** The work of the commands, called as a process that stays alive would call it. */
class RequestsTest {
  private static final String TABLE = "src/test/resources/format-3";

  private static void cancel() {
    throw new CancellationException();
  }

  private static DiscriminantList list(long... fields) {
    DiscriminantList list = new DiscriminantList();
    list.addAll(
        Arrays.stream(fields).mapToObj(BigInteger::valueOf),
        ListOptions.ofNumbers(false, false, true));
    return list;
  }

  private static Account compare(Cluster cluster) throws IOException {
    return new Comparison(cluster, Table.open(TABLE, cluster.hadoop()), note -> {}, Progress.NONE)
        .against(
            TABLE + "/groups",
            new ListOptions(true, null, null, null, false, false, false, false),
            InputStream.nullInputStream());
  }

  @Test
  void severalThreadsGetTheirOwnAnswers() throws Exception {
    List<Callable<Void>> work = new ArrayList<>();
    for (long n : Naive.fields(590, 604)) {
      work.add(
          () -> {
            try (Cluster cluster = new Cluster(Map.of());
                OrderedRows rows = new ClassnoRequest(1, Set.of()).start(list(n), share -> {})) {
              assertThat(((Number) rows.next().get(1)).longValue()).isEqualTo(Naive.classNumber(n));
              assertThat(
                      new StatusRequest(new Range(3, n), List.of())
                          .run(Table.open(TABLE, cluster.hadoop()))
                          .isFinished())
                  .isEqualTo(n <= 600);
              assertThat(compare(cluster).parts().get(0).differences().compared()).isEqualTo(33);
              assertThat(new ModelRequest(null, false, false).run().rows()).hasSize(9 * 6);
              assertThat(new RelationsRequest(12, false).run().rows()).hasSize(4 * 6);
            }
            return null;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(3);
    for (Future<Void> done : threads.invokeAll(work)) {
      done.get();
    }
    threads.shutdown();
  }

  @Test
  void classnoCanBeCancelled() {
    try (OrderedRows rows =
        new ClassnoRequest(7, Set.of())
            .start(
                list(9_999_999_999_999_943L),
                share -> {
                  if (share > 0) {
                    cancel();
                  }
                })) {
      assertThatThrownBy(rows::next).hasRootCauseInstanceOf(CancellationException.class);
    }
  }

  @Test
  void statusPrintsItsRecordAsJson() throws IOException {
    JsonNode status =
        new ObjectMapper()
            .readTree(Run.of("status", TABLE, "700", "--format", "json").exits(3).out());
    assertThat(status.at("/finished").asBoolean(true)).isFalse();
    assertThat(status.at("/missing/0").asText()).isEqualTo("601 ≤ N ≤ 700");
    assertThat(status.at("/family/mod").asText()).isEqualTo("8:7");
    assertThat(status.at("/layers/fields/checks/group_law").toString())
        .isEqualTo("[[3,600],[10000000000,10000000400]]");
    assertThat(status.at("/layers/extremes").toString())
        .isEqualTo(
            "{\"ranges\":[[3,600]],\"checks\":{\"own\":[[3,600]]},\"versions\":[\"chisum"
                + " 1.3.0\"]}");
  }

  @Test
  void textStaysTextInJson() throws IOException {
    String text = "a\"b\\c\n\té";
    assertThat(new ObjectMapper().readTree(JsonText.of(Map.of(text, text))).get(text).asText())
        .isEqualTo(text);
  }
}
