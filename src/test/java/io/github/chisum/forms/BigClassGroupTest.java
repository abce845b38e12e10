package io.github.chisum.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Folders;
import io.github.chisum.Progress;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Large;
import io.github.chisum.engine.checks.SizeCheck;
import io.github.chisum.engine.single.SingleOrder;
import io.github.chisum.lists.DiscriminantList;
import io.github.chisum.lists.ListOptions;
import io.github.chisum.requests.ClassnoRequest;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Class groups past 10^18. LargeGroupsIT has PARI/GP judge many more. */
class BigClassGroupTest {
  @TempDir Path folder;

  private static void assertPublished(IntPredicate bits) throws IOException {
    List<String[]> rows =
        Files.readAllLines(Path.of("src/test/resources/published/large-groups.csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .filter(row -> bits.test(new BigInteger(row[0]).bitLength()))
            .toList();
    assertThat(rows).isNotEmpty();
    for (String[] row : rows) {
      assertThat(SingleOrder.ofField(new BigInteger(row[0]), Progress.NONE.onAllCores()).group())
          .as(row[0])
          .isEqualTo(Stream.of(row[1].split(" ")).mapToLong(Long::parseLong).toArray());
    }
  }

  @Test
  void thePublishedGroupsAreProved() throws IOException {
    assertPublished(bits -> bits < 95);
  }

  @Tag("slow")
  @Test
  void soAreTheLargestOfThem() throws IOException {
    assertPublished(bits -> bits >= 95);
  }

  /** The least prime is below N^(1/4) in some of these, and above it in the others. */
  @ParameterizedTest
  @CsvSource({
    "2, 1000000000000000003",
    "1031, 1000000000039",
    "100003, 1000000000039",
    "1000003, 1000000007",
    "1000000007, 1000000007",
    "10000000019, 3",
    "1061520150601, 4",
    "1125899906842624, 7"
  })
  void aConductorIsFoundAndNoOrderPassesForAField(long conductor, long field) {
    BigInteger d = BigInteger.valueOf(conductor).pow(2).multiply(BigInteger.valueOf(-field));
    assertThat(BigClassGroup.conductor(d)).isEqualTo(conductor);
    assertThat(SingleOrder.isFundamental(d, Progress.NONE)).isFalse();
    assertThatThrownBy(() -> SingleOrder.ofField(d, Progress.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("is not fundamental");
  }

  /** The values are from quadclassunit in PARI/GP 2.15.2. */
  @Test
  void largeNumbersStayExactInListsAndInSql() throws IOException {
    String d = "-29223692703960901844";
    assertThat(
            Run.ok(
                    "classno",
                    "--input",
                    Files.writeString(
                        folder.resolve("b"), "1 23\n2 " + d.substring(1) + "\n3 47\n"),
                    "--groups",
                    "--format",
                    "json")
                .out())
        .contains("{\"d\":" + d + ",\"h\":3960937500,\"invariants\":[15843750,10,5,5]}");
    Path list = Files.writeString(folder.resolve("list"), "d,h\n-23,3\n" + d + ",3960937500\n");
    assertThat(
            Run.ok(
                    "sql",
                    "--input",
                    list,
                    "SELECT d, class_number(d), p_rank(class_group(string(d)), 5) FROM input",
                    "--format",
                    "csv")
                .out())
        .endsWith("-23,3,0\n" + d + ",3960937500,4\n");
    Run.of("sql", "SELECT class_number(" + d + "D)").isRefused("an exact whole number");
    assertThat(
            Run.ok(
                    "verify",
                    Folders.copy(Path.of("src/test/resources/format-1"), folder.resolve("table")),
                    "--against",
                    list)
                .out())
        .contains("outside the table: 1 value");
    Run.of("classno", "-10^36+5", "-10^36-3").isRefused("at most 10^36");
  }

  @Test
  void aLongListSaysSo() {
    ClassnoRequest request = new ClassnoRequest(1, Set.of(ClassnoRequest.Option.ORDERS));
    DiscriminantList list = new DiscriminantList();
    ListOptions orders = new ListOptions(false, null, null, null, false, true, false, false);
    list.addAll(Stream.of(Large.LIMIT), orders);
    assertThat(request.warningOfTime(list)).isEmpty();
    IntStream.range(0, 5000 * Runtime.getRuntime().availableProcessors())
        .forEach(i -> list.addAll(Stream.of(Large.LIMIT), orders));
    assertThat(request.warningOfTime(list).orElseThrow()).contains("hours");
  }

  @Test
  void theSizeTestRefusesHalfOfALargeClassNumber() {
    BigInteger n = new BigInteger("29223692703960901844");
    SizeCheck.check(n, 3_960_937_500L);
    assertThatThrownBy(() -> SizeCheck.check(n, 3_960_937_500L / 2))
        .isInstanceOf(CheckFailedException.class);
  }
}
