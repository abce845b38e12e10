package io.github.chisum.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.Naive;
import io.github.chisum.arithmetic.Discriminant;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FormTest {
  /** The values of a form at small coprime x and y. */
  private static Set<Long> values(Form form, int reach) {
    Set<Long> values = new HashSet<>();
    for (long x = -reach; x <= reach; x++) {
      for (long y = 0; y <= reach; y++) {
        values.add(form.a() * x * x + form.b() * x * y + form.c() * y * y);
      }
    }
    return values;
  }

  /** Dirichlet's product for coprime first coefficients, with its middle one found by search. */
  private static Form united(Form f, Form g, long n) {
    long a = f.a() * g.a();
    for (long b = f.b(); ; b += 2 * f.a()) {
      if ((b - g.b()) % (2 * g.a()) == 0) {
        return Form.of(a, b, (b * b + n) / (4 * a));
      }
    }
  }

  @Test
  void theClassesOfSmallFieldsAreAnAbelianGroup() {
    for (long n : Naive.fields(3, 700)) {
      Discriminant d = new Discriminant(-n);
      List<Form> all = Form.all(d);
      assertThat(all).isEqualTo(Naive.forms(d.n()));
      assertThat(all).hasSize((int) Naive.classNumber(n)).doesNotHaveDuplicates();
      for (Form f : all) {
        assertThat(f.times(f.inverse())).isEqualTo(Form.identity(d)).isEqualTo(f.power(all.size()));
        assertThat(f.isAmbiguous()).isEqualTo(f.times(f).isIdentity());
        assertThat(all.stream().map(f::times).collect(Collectors.toSet()))
            .isEqualTo(Set.copyOf(all));
        for (Form g : all) {
          Form product = f.times(g);
          assertThat(product.times(all.get(all.size() / 2)))
              .isEqualTo(g.times(f.times(all.get(all.size() / 2))));
          if (BigInteger.valueOf(f.a()).gcd(BigInteger.valueOf(g.a())).intValue() == 1) {
            assertThat(product).isEqualTo(united(f, g, n));
          }
        }
      }
    }
  }

  @Test
  void aPrimeFormTakesItsPrimeUnlessThatIsInert() {
    for (long n : Naive.fields(3, 200)) {
      for (int p : new int[] {2, 3, 5, 7, 13, 17, 41, 97}) {
        Optional<Form> form = Form.ofPrime(new Discriminant(-n), p);
        assertThat(form.isPresent()).isEqualTo(Naive.kronecker(-n, p) >= 0);
        form.ifPresent(one -> assertThat(values(one, 12)).contains((long) p));
      }
    }
  }

  @Test
  void powersObeyTheirLawsAtTheLimit() {
    Discriminant d = new Discriminant(-9_999_999_999_999_995L);
    Form f =
        IntStream.of(3, 7, 11, 13, 17, 19)
            .mapToObj(p -> Form.ofPrime(d, p))
            .flatMap(Optional::stream)
            .findFirst()
            .orElseThrow();
    Random random = new Random(8);
    for (int i = 0; i < 200; i++) {
      long j = random.nextInt();
      long k = random.nextInt();
      assertThat(f.power(j).times(f.power(k))).isEqualTo(f.power(j + k));
      assertThat(f.power(j).power(k)).isEqualTo(f.power(j * k));
      assertThat(f.power(j).discriminant()).isEqualTo(d.d());
    }
  }

  @Test
  void whatIsNoFormIsRefused() {
    assertThat(Form.of(154, 43, 4)).hasToString("(4, -3, 39)");
    assertThatThrownBy(() -> Form.of(2, 2, 2)).hasMessageContaining("no primitive");
    assertThatThrownBy(() -> Form.of(1, 3, 1)).hasMessageContaining("positive definite");
    assertThatThrownBy(() -> Form.of(1, 1, 6).times(Form.of(1, 0, 1)))
        .hasMessageContaining("differ in their discriminants");
    assertThatThrownBy(() -> Form.ofPrime(new Discriminant(-23), 9))
        .hasMessageContaining("no prime");
  }
}
