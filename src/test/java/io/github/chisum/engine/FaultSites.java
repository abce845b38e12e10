package io.github.chisum.engine;

import io.github.chisum.PlantedFaults;
import io.github.chisum.PlantedFaults.Call;
import io.github.chisum.PlantedFaults.Site;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.kernel.Kernel;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Twelfths;
import io.github.chisum.forms.Form;
import io.github.chisum.forms.lanes.Lanes;
import io.github.chisum.layers.groups.Groups;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The places where {@link FaultCampaignTest} plants faults, and what goes wrong at each. */
final class FaultSites {
  static final Site SYMBOL = new Site("arithmetic.Kronecker", "symbol", FaultSites::otherSign);

  static final Site TABULATED_SYMBOL =
      new Site("arithmetic.ResidueTable", "chi", call -> -1).lasting(500);

  /** A prime is inert for 64 neighbouring N. */
  static final Site SLICE_OF_SYMBOLS =
      new Site(
              "arithmetic.ResidueTable",
              "inert",
              call -> {
                int word = call.random().nextInt((int) call.arguments()[2]);
                ((long[]) call.arguments()[1])[word] = -1;
                return null;
              })
          .lasting(2000);

  static final Site BIT_OF_CHI =
      new Site(
          "engine.vector.VectorKernel",
          "flip",
          call -> {
            ((long[]) call.arguments()[0])[call.random().nextInt((int) call.arguments()[1])] ^=
                1L << call.random().nextInt(64);
            return null;
          });

  static final Site COUNT_OF_FORMS =
      new Site(
          "engine.vector.VectorKernel",
          "widen",
          call -> {
            int at = (int) call.arguments()[2] + call.random().nextInt(Kernel.TILE);
            ((short[]) call.arguments()[1])[at] += (short) (1 << call.random().nextInt(12));
            return null;
          });

  static final Site BOUND =
      new Site(
          "forms.bounds.ClassNumberBound",
          "fromSmallPrimes",
          call -> (long) call.result() / (2 + call.random().nextInt(3)));

  /** The estimates fall with the bounds, as they do when symbols are wrong. */
  static final Site BOUNDS_IN_LANES =
      new Site(
          "engine.shanks.BoundLanes",
          "finish",
          reflecting(
              call -> {
                Object fields = call.arguments()[0];
                int place =
                    ((int[]) call.arguments()[1])[call.random().nextInt((int) call.arguments()[2])];
                int factor = 2 + call.random().nextInt(3);
                for (String name : List.of("bound", "estimate")) {
                  ((float[]) PlantedFaults.field(fields, name).get(fields))[place] /= factor;
                }
              }));

  static final Site COMPOSITION =
      new Site(
          "forms.Form",
          "times",
          call -> {
            Form product = (Form) call.result();
            return call.random().nextBoolean()
                ? product.inverse()
                : product.times((Form) call.receiver());
          });

  /** Some neighbouring primes are all inert, so the bound and the estimate are too low. */
  static final Site SYMBOLS_OF_A_SEGMENT =
      new Site(
          "forms.bounds.PrimeSegment",
          "fill",
          reflecting(
              call -> {
                byte[] chi =
                    (byte[]) PlantedFaults.field(call.receiver(), "chi").get(call.receiver());
                int from = call.random().nextInt(1 << call.random().nextInt(12));
                Arrays.fill(
                    chi,
                    from,
                    from + 1 + call.random().nextInt(40),
                    (byte) (call.random().nextInt(4) == 0 ? 0 : -1));
              }));

  static final Site LARGE_BOUND =
      new Site(
          "forms.bounds.ClassNumberBound",
          "fromCounts",
          call -> (long) call.result() / (2 + call.random().nextInt(30)));

  /** It gives one of its factors. */
  static final Site LARGE_COMPOSITION =
      new Site("forms.LargeForms", "times", call -> call.arguments()[call.random().nextInt(2)]);

  static final Site SPLITTING =
      new Site(
          "forms.ProvedOrder",
          "greatestSquare",
          call -> call.result().equals(BigInteger.ONE) ? call.arguments()[0] : BigInteger.ONE);

  /** It gives the inverse class, or a form of another discriminant. */
  static final Site COMPOSITION_IN_LANES =
      new Site(
          "forms.lanes.FormLoops",
          "square|multiply|settle",
          call -> {
            Lanes lanes = (Lanes) call.arguments()[0];
            int lane = call.random().nextInt(Math.max(1, (int) call.arguments()[1]));
            switch (call.random().nextInt(4)) {
              case 0 -> lanes.a[lane]++;
              case 1 -> lanes.c[lane]++;
              default -> lanes.b[lane] *= -1;
            }
            return null;
          });

  static final Site FOUR_RANK =
      new Site(
          "forms.Redei",
          "eliminate",
          call -> (int) call.result() + (call.random().nextBoolean() ? 1 : -1));

  /** The twelfths change with h or with the companion's h, so that their relations still hold. */
  static final Site ROW =
      new Site(
          "engine.methods.(Direct|FromClassNumbers|BySeries)",
          "fill",
          call -> {
            Rows rows = (Rows) call.arguments()[0];
            int row = call.random().nextInt(rows.size);
            long[] h = {rows.h[row], Twelfths.companionH(rows, row)};
            int which = call.random().nextInt(2);
            h[which] =
                switch (call.random().nextInt(3)) {
                  case 0 -> h[which] / Primes.dividing(2 * h[which])[0];
                  case 1 -> 3 * h[which];
                  default -> h[which] + 256;
                };
            rows.h[row] = (int) h[0];
            for (int k = 0; k < Rows.SUMS; k++) {
              rows.e[k][row] = (int) (Twelfths.of(rows.n[row]).quadruple(k, h[0], h[1]) / 4);
            }
            return null;
          });

  static final Site ROW_OF_SUMS =
      new Site(
          "engine.series.WindowSeries",
          "fill",
          call -> {
            long[][] e = (long[][]) call.arguments()[1];
            e[call.random().nextInt(e.length)][
                    call.random().nextInt(((Rows) call.arguments()[0]).size)] +=
                1 << call.random().nextInt(4);
            return null;
          });

  /**
   * One companion is a multiple of what it should be, or has an error that genus theory lets pass.
   */
  static final Site COMPANION =
      new Site(
          "engine.methods.CountedForms",
          "fill",
          call -> {
            int[][] h = (int[][]) call.arguments()[1];
            int[] own = h[call.random().nextInt(h.length)];
            int row = call.random().nextInt(((Rows) call.arguments()[0]).size);
            own[row] = call.random().nextBoolean() ? 3 * own[row] : own[row] + 1024;
            return null;
          });

  static final Site ROW_FROM_COMPANIONS =
      new Site(
          "layers.sums.CompanionSums",
          "fill",
          call ->
              ROW_OF_SUMS
                  .spoil()
                  .apply(
                      new Call(
                          null,
                          new Object[] {call.arguments()[0], call.arguments()[2]},
                          null,
                          call.random())));

  static final Site ROW_OF_GROUPS =
      new Site(
          "layers.groups.Groups",
          "set",
          reflecting(
              call -> {
                Groups groups = (Groups) call.receiver();
                int[] factors = (int[]) PlantedFaults.field(groups, "factors").get(groups);
                factors[groups.starts[(int) call.arguments()[0]]] ^= 1 << call.random().nextInt(8);
              }));

  /** The changes are even, so that they keep every parity. */
  static final Site ROW_OF_EXTREMES =
      new Site(
          "layers.extremes.ExtremesScan",
          "addRun",
          reflecting(
              call -> {
                String name =
                    List.of("max", "min", "maxAt", "minAt", "firstNegative")
                        .get(call.random().nextInt(5));
                java.lang.reflect.Field field = PlantedFaults.field(call.receiver(), name);
                int change = call.random().nextBoolean() ? 1000 : -2;
                field.setInt(call.receiver(), (int) field.getLong(call.receiver()) + change);
              }));

  private FaultSites() {}

  private static Object otherSign(Call call) {
    return (int) call.result() == 0 ? 1 : -(int) call.result();
  }

  private interface Change {
    void make(Call call) throws ReflectiveOperationException;
  }

  private static Function<Call, Object> reflecting(Change change) {
    return call -> {
      try {
        change.make(call);
        return call.result();
      } catch (ReflectiveOperationException e) {
        throw new AssertionError(e);
      }
    };
  }
}
