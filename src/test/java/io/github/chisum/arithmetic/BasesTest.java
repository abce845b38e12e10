package io.github.chisum.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class BasesTest {
  @Property(seed = "16", tries = 2000)
  void anyBasesGiveAListOrARefusal(
      @ForAll @Chars({'1', '2', '9', '.', ',', ' ', '-', 'e'}) @StringLength(max = 12)
          String text) {
    try {
      assertThat(Bases.parse(text))
          .isNotEmpty()
          .isSorted()
          .allMatch(base -> base >= 2 && base <= 1000);
    } catch (BadInputException e) {
      assertThat(e.getMessage()).contains("base");
    }
  }

  @Test
  void basesAreListsOfRanges() {
    assertThat(Bases.parse("24,2..4,3")).containsExactly(2, 3, 4, 24);
    assertThatThrownBy(() -> Bases.parse("2..999999999")).hasMessageContaining("from 2 to 1000");
  }
}
