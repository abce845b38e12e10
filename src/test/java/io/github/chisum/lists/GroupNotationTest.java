package io.github.chisum.lists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.Run;
import io.github.chisum.arithmetic.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupNotationTest {
  @TempDir static Path folder;

  @BeforeAll
  static void tabulate() {
    Run.ok("tabulate", "5000", "--out", folder.resolve("table"), "--groups");
  }

  private static Run verify(String text, String... flags) throws IOException {
    Path list = Files.writeString(folder.resolve("list"), text);
    return Run.of(
        Stream.concat(
                Stream.of("verify", folder.resolve("table"), "--against", list), Stream.of(flags))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[12, 2, 2]",
        "[2,2,12]",
        "(2, 2, 3, 4)",
        "{12 2 2}",
        "[2^2, 3, 2, 2]",
        "Z12 x Z2 x Z2",
        "C2^2 x C12",
        "C_2 × C_2 × C_{12}",
        "(Z/2Z)² ⊕ Z/12Z",
        "Z/4 + Z/6 + Z/2",
        "2 x 2 x 12",
        "\\mathbb{Z}/12\\mathbb{Z} \\times C_2^2",
        "Class group of order 48 with structure C12 x C2 x C2"
      })
  void manySpellingsGiveOneGroup(String cell) {
    assertThat(GroupNotation.read(cell)).containsExactly(12L, 2L, 2L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[]", "()", "[1]", "(1,)", "1", "trivial", "C1"})
  void theTrivialGroupHasNoFactor(String cell) {
    assertThat(GroupNotation.read(cell)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Z", "D4", "Z4 x", "[2, x]", "Z/2^2", "[0]", "C2^99", "[2, 2"})
  void whatIsNoGroupIsRefused(String cell) {
    assertThatThrownBy(() -> GroupNotation.read(cell))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("group");
  }

  /** By genus theory −84 has [2, 2]. The other two groups are right. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "D,h,class_group\n-47,5,C5\n-84,4,Z4\n-3299,27,Z3 x Z9\n",
        "disc,class_number,invariants\n-47,5,\"(5,)\"\n-84,4,\"(4,)\"\n-3299,27,\"(3, 9)\"\n",
        "-47 5 [5]\n-84 4 [4]\n-3299 27 [9, 3]\n",
        "[[-47, 5, [5]], [-84, 4, [4]], [-3299, 27, [9, 3]]]\n"
      })
  void oneWrongGroupFailsInEveryLayout(String text) throws IOException {
    assertThat(verify(text).exits(1).out())
        .contains("[4] for -84", "3 groups compared")
        .doesNotContain("-47", "-3299");
  }

  @Test
  void aCellThatCannotBeReadStopsTheCommandAtItsLine() throws IOException {
    String text = "D,h,class_group\n-47,5,C5\n-84,4,Klein\n";
    assertThat(verify(text).exits(2).err()).contains("line 3", "'Klein' is no group");
    assertThat(verify(text, "--group-column", "none").exits(0).out())
        .contains("No group was compared");
  }

  /** The groups are from quadclassunit in PARI/GP. */
  @Test
  void theGroupsOfOrdersAreComparedToo() throws IOException {
    assertThat(
            verify("-288 4 [2, 2]\n-256 4 [4]\n-243 3 [3]\n-63 4 [2, 2]\n", "--orders")
                .exits(1)
                .out())
        .contains("[2, 2] for -63", "4 groups compared")
        .doesNotContain("-288", "-256", "-243");
  }
}
