package io.github.chisum.forms;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Child;
import io.github.chisum.Run;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * PARI/GP judges the groups and the generators past 10^18. Its own values rest on the Riemann
 * hypothesis.
 */
@Tag("slow")
class LargeGroupsIT {
  private static final int SEEDED = Integer.getInteger("chisum.large", 1000);

  /** Each function returns N. Seeded ones come first, and then those that are made to be hard. */
  private static final String CASES =
      """
      setrand(36); out(n) = print(-n);
      any(e) = my(n = 10^e + random(9 * 10^e)); n - n % 4 - random(2);
      for(i = 1, SEEDED, out(any(18 + i % 3)));
      for(e = 21, 27, out(any(e)));
      \\\\ Conductors on both sides of N^(1/4), and prime powers.
      for(i = 1, 30, f = randomprime([10^4, 10^6]); out(f^2 * any(11)));
      for(i = 1, 5, p = randomprime([10^7, 10^8], Mod(3, 4)); out(p^3); out(4 * p^3); out(3 * p^2 * 10^6));
      out(3^41); out(2^70); out(7^25); out(4 * 1000003^4);
      \\\\ High 2-ranks, and three large primes.
      out(4 * vecprod(primes(16))); out(4 * vecprod(primes([3, 61])));
      for(i = 1, 6, out(4 * prod(j = 1, 3, randomprime([10^6, 10^7]))));
      \\\\ The rank 2 at a large prime l, which divides p - 1 and q - 1.
      for(i = 1, 3, l = randomprime([10^4, 10^5]); out(4 * prod(j = 1, 2, randomprime([l, 10^8], Mod(1, 4 * l)))^2));
      \\\\ All small primes are inert, or all split.
      out(4908856524312968467);
      pick(p, e) = my(r); until(kronecker(-r, p) == e, r = random(p)); Mod(r, p);
      forstep(e = -1, 1, 2, for(i = 1, 3, \\
        c = fold(chinese, concat([Mod(5 + 2 * e, 8)], [pick(p, e) | p <- primes([3, 61])])); out(lift(c))));
      """;

  @TempDir Path folder;

  private String gp(String script) throws Exception {
    Path file = Files.writeString(folder.resolve("script.gp"), script + "\nquit\n");
    Run run =
        new Child(folder, "gp", "-q", "-f", "-D", "parisizemax=1G", "-D", "debugmem=0", file)
            .finish()
            .exits(0);
    assertThat(run.err()).isEmpty();
    return run.out();
  }

  @Test
  void gpFindsTheSameGroupsAndTheSameOrdersOfTheGenerators() throws Exception {
    Path list = Files.writeString(folder.resolve("list"), gp(CASES.replace("SEEDED", "" + SEEDED)));
    List<String> rows =
        Run.ok("classno", "--input", list, "--orders", "--generators", "--format", "csv")
            .out()
            .lines()
            .skip(1)
            .toList();
    assertThat(rows).hasSizeGreaterThan(SEEDED + 70);
    String script =
        """
        exact(f, k) = my(g = Qfb(f[1], f[2], f[3])); g^k == g^0 && prod(i = 1, omega(k), g^(k / factor(k)[i, 1]) != g^0);
        judge(d, h, c, g) = my(q = quadclassunit(d)); print(if(q.no == h && q.cyc == c && prod(i = 1, #c, g[i][2]^2 - 4 * g[i][1] * g[i][3] == d && exact(g[i], c[i])), "same", d));
        """;
    assertThat(
            gp(script
                    + rows.stream()
                        .map(row -> "judge(" + row.replace("\"", "") + ")\n")
                        .collect(Collectors.joining()))
                .lines())
        .hasSameSizeAs(rows)
        .containsOnly("same");
  }

  @Test
  void aFieldNearTheLimitFitsIn320Megabytes() throws Exception {
    assertThat(
            new Child(
                    folder,
                    "env",
                    "CHISUM_JAVA_OPTS=-Xmx320m",
                    Child.LAUNCHER,
                    "classno",
                    "-482933822333784474655653100292965667",
                    "--groups")
                .finish()
                .exits(0)
                .out())
        .contains("[813875448680404,22,11]");
  }

  /** Each line that GP prints is a case with its answer, and Java must print the same answer. */
  @Test
  void gpFindsTheSameRepresentationsFieldsGeneraAndLogarithms() throws Exception {
    String cases =
        """
        setrand(52); any(e) = my(n = 10^e + random(9 * 10^e)); -(n - n % 4 - random(2));
        some(d) = my(p); until(kronecker(d, p) == 1, p = randomprime(10^5)); qfbred(qfbprimeform(d, p));
        for(i = 1, 300, d = any(i % 9) * [1, 9, 64, 101^2][i % 4 + 1]; if(d > -3, next); f = Vec(some(d)); \\
          [x, y] = [random(10^4), random(10^4)] * (1 + i % 3); n = f[1] * x^2 + f[2] * x * y + f[3] * y^2; \\
          if(n && n <= 10^18, print("r;", f[1], ";", f[2], ";", f[3], ";", n, ";", \\
            s = qfbsolve(Qfb(f[1], f[2], f[3]), n, 3); #Set(concat(s, -s)) * if(d == -3, 3, d == -4, 2, 1))));
        for(i = 1, 100, m = any(3 + i % 20) * random([1, 10^4])^2; print("f;", m, ";", quaddisc(m)));
        for(i = 1, 60, d = any(12 + i % 11) * [1, 9, 16][i % 3 + 1]; f = some(d); \\
          print("g;", Vec(f)[1], ";", Vec(f)[2], ";", Vec(f)[3], ";", quadclassunit(d).no));
        for(i = 1, 20, d = any(40 * i); f = some(d); k = random(10^9); \\
          print("p;", Vec(f)[1], ";", Vec(f)[2], ";", Vec(f)[3], ";", k, ";", Vec(f^k)[1], ";", Vec(f^k)[2]));
        """;
    StringBuilder judged = new StringBuilder("q(v) = Qfb(v[1], v[2], v[3]);\n");
    List<String> lines = gp(cases).lines().toList();
    assertThat(lines).hasSizeGreaterThan(400);
    for (String line : lines) {
      BigInteger[] v =
          Stream.of(line.substring(2).split(";")).map(BigInteger::new).toArray(BigInteger[]::new);
      switch (line.charAt(0)) {
        case 'r' ->
            assertThat(Representations.of(v[0], v[1], v[2], v[3].longValue()))
                .as(line)
                .hasSize(v[4].intValue());
        case 'f' -> assertThat(BigClassGroup.fieldDiscriminant(v[0])).isEqualTo(v[1]);
        case 'p' ->
            assertThat(BigForm.of(v[0], v[1], v[2]).power(v[3]).toString())
                .startsWith("(" + v[4] + ", " + v[5] + ", ");
        default -> {
          BigForm f = BigForm.of(v[0], v[1], v[2]);
          BigInteger d = f.discriminant();
          judged.append(
              ("f = %s; g = %s; e = %s; c = %s; d = %s; x = 0; until(gcd(n, d) == 1, n = f[1] * x^2"
                      + " + f[2] * x * (y = random(9)) + f[3] * y^2; x++); print(prod(i = 1, #g,"
                      + " q(g[i])^e[i], q(f)^0) == q(f) && [kronecker(k, n) | k <- c] == %s)\n")
                  .formatted(
                      f,
                      BigClassGroup.generatorsOfOrder(d),
                      Arrays.toString(f.log()),
                      BigClassGroup.genusCharacters(d),
                      d,
                      Arrays.toString(f.genus()))
                  .replaceAll("\\((-?\\d+, -?\\d+, \\d+)\\)", "[$1]"));
        }
      }
    }
    assertThat(gp(judged.toString()).lines()).hasSize(60).containsOnly("1");
  }
}
