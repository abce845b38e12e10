package io.github.chisum.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** After any one file of a table is deleted, cut off, changed or added, there is a way on. */
class AnyDamageTest {
  private static final Path SOUND = Path.of("src/test/resources/format-1.1");

  private enum Damage {
    DELETE,
    CUT_OFF,
    CHANGE,
    ADD_BESIDE,
    ADD_AS_ANOTHER_BLOCK
  }

  @TempDir static Path expected;
  @TempDir Path folder;

  @BeforeAll
  static void extendTheSoundTable() throws IOException {
    Run.ok("tabulate", "400", "--out", Folders.copy(SOUND, expected));
  }

  @Test
  void aFewCases() throws IOException {
    Random random = new Random(21);
    List<Path> files = Folders.files(SOUND);
    for (Damage damage : Damage.values()) {
      check(files.get(random.nextInt(files.size())), damage, random);
    }
    check(SOUND.resolve("_chisum/format"), Damage.DELETE, random);
  }

  @Tag("slow")
  @Test
  void everyKindOfFile() throws IOException {
    Random random = new Random(22);
    for (Path file : Folders.files(SOUND)) {
      // One block and one statistic of each layer stand for the others.
      if (file.toString()
          .matches(".*(0101-.*|coverage.parquet|ranks.parquet|cover|format|checked|txt)")) {
        for (Damage damage : Damage.values()) {
          check(file, damage, random);
        }
      }
    }
  }

  private void check(Path original, Damage damage, Random random) throws IOException {
    Path table =
        Folders.copy(
            SOUND, Files.createTempDirectory(folder, damage + "-" + original.getFileName()));
    Path file = table.resolve(SOUND.relativize(original));
    byte[] bytes = Files.readAllBytes(file);
    int at = random.nextInt(bytes.length);
    String name = file.getFileName().toString();
    switch (damage) {
      case DELETE -> Files.delete(file);
      case CUT_OFF -> Files.write(file, Arrays.copyOf(bytes, at));
      case CHANGE -> {
        bytes[at] ^= (byte) (1 << random.nextInt(8));
        Files.write(file, bytes);
      }
      case ADD_BESIDE -> Files.write(file.resolveSibling("copy of " + name), bytes);
      case ADD_AS_ANOTHER_BLOCK ->
          Files.write(
              file.resolveSibling(
                  name.replaceFirst("\\d{14}-\\d{14}", "00000000000150-00000000000350")),
              bytes);
    }
    Run repair = Run.of("verify", table, "--repair");
    if (repair.code() == 2 && name.equals("format")) {
      assertThat(repair.err())
          .hasLineCount(1)
          .containsPattern("write it with the lines|remove that line|use a newer chisum");
      return;
    }
    assertThat(repair.exits(0).out()).contains("is whole");
    Run.ok("tabulate", "400", "--out", table, "--groups");
    Run.ok("status", table, "400");
    assertThat(Duck.fingerprint(table)).isEqualTo(Duck.fingerprint(expected));
    assertThat(Duck.query(table, "FROM {sylow}")).isEqualTo(Duck.query(expected, "FROM {sylow}"));
  }
}
