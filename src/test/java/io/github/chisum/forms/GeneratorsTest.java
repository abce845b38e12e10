package io.github.chisum.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.Naive;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GeneratorsTest {
  @Test
  void theirProductsAreAllTheReducedFormsOfEverySmallOrder() {
    for (long n = 3; n < 6000; n += n % 4 == 0 ? 3 : 1) {
      long[] orders = ClassGroup.invariantsOfOrder(-n);
      List<Form> generators = ClassGroup.generatorsOfOrder(-n);
      List<Form> products = List.of(Form.identity(n));
      assertThat(generators).hasSize(orders.length);
      for (int i = 0; i < orders.length; i++) {
        assertThat(generators.get(i).power(orders[i]).isIdentity()).isTrue();
        products = Generators.multiples(products, generators.get(i), orders[i]);
      }
      assertThat(products).as("-%d", n).containsExactlyInAnyOrderElementsOf(Naive.forms(n));
    }
  }

  @Test
  void wrongGeneratorsDoNotPassTheCheck() {
    long[] orders = {9, 3};
    List<Form> right = ClassGroup.generators(new Discriminant(-3299));
    Form first = right.get(0);
    Map.of(
            List.of(first, first.power(3)), "not independent",
            List.of(first.power(3), right.get(1)), "the order 9",
            List.of(first, first.times(right.get(1))), "the order 3",
            List.of(first, Form.of(2, 1, 3)), "another discriminant")
        .forEach(
            (forms, finding) ->
                assertThatThrownBy(() -> Generators.check(new SmallForms(3299, 1), orders, forms))
                    .hasMessageContaining(finding));
    assertThatThrownBy(() -> Generators.of(new SmallForms(3299, 1), new long[] {27}))
        .hasMessageContaining("the order 27");
  }

  /** The same D must always get the same forms. PariIT has GP judge these. */
  @Test
  void theCommandsPrintThem() {
    assertThat(Run.ok("classno", "-3299", "-163", "--generators", "--format", "csv").out())
        .isEqualTo(
            "d,h,invariants,generators\n"
                + "-3299,27,\"[9,3]\",\"[[5,1,165],[11,1,75]]\"\n"
                + "-163,1,[],[]\n");
    assertThat(Run.ok("explain", "-23").out())
        .containsPattern("The form \\(2, -?1, 3\\) generates the factor C3");
  }

  /** The class number is from PARI/GP 2.15.2. */
  @Test
  void allFormsAreListedAtTenToTheTwelfthAndRefusedBeyondTheHeap() {
    List<Form> forms = Form.all(new Discriminant(-1_000_000_000_039L));
    assertThat(new HashSet<>(forms)).hasSize(forms.size()).hasSize(1_113_261);
    assertThatThrownBy(() -> Form.all(new Discriminant(-999_999_999_999_999_967L)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("do not fit");
  }
}
