package io.github.chisum.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.PlantedFaults;
import io.github.chisum.Run;
import io.github.chisum.engine.rows.Rows;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults that leave h right: in the list of a family, in ω, and in the zeros of χ. */
class WrongRowsTest {
  @TempDir Path folder;

  private static PlantedFaults inTheRowOf(long n, java.util.function.ObjIntConsumer<Rows> change) {
    PlantedFaults faults =
        new PlantedFaults(
            new PlantedFaults.Site(
                "engine.rows.FamilySieve",
                "fill",
                call -> {
                  Rows rows = (Rows) call.arguments()[1];
                  change.accept(rows, rows.indexFrom(n));
                  return call.result();
                }));
    faults.plant(0, null);
    return faults;
  }

  @Test
  void aRowOutsideItsFamilyFailsTheRun() {
    try (PlantedFaults faults = inTheRowOf(1007, (rows, row) -> rows.n[row] = 1003)) {
      assertThat(Run.of("tabulate", "2000", "--mod", "8:7", "--out", folder).exits(1).err())
          .contains("D = -1003: it has a row");
    }
  }

  /** The manual lists this among what can pass a run. */
  @Test
  void anOmegaThatIsTooSmallIsFoundByVerify() {
    try (PlantedFaults faults = inTheRowOf(1015, (rows, row) -> rows.omega[row] = 2)) {
      Run.ok("tabulate", "2000", "--no-twelfths", "--out", folder);
    }
    assertThat(Run.of("verify", folder).exits(1).out())
        .contains("D = -1015: omega = 2 in the place of 3");
  }

  @Test
  void aZeroOfTheCharacterThatChangesPlacesWithAOneFailsACheck() {
    try (PlantedFaults faults =
        new PlantedFaults(
            new PlantedFaults.Site(
                "engine.direct.CharacterBits",
                "get",
                call -> {
                  ((long[]) call.arguments()[3])[0] ^= 1L << 5 | 1L << 22;
                  return null;
                }))) {
      faults.plant(0, null);
      assertThat(Run.of("classno", "-995", "--extremes").exits(1).err())
          .contains("a 0 in a wrong place");
    }
  }
}
