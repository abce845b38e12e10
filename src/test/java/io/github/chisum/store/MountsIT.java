package io.github.chisum.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Child;
import io.github.chisum.Folders;
import io.github.chisum.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Network mounts, imitated by a preloaded library. */
@Tag("slow")
class MountsIT {
  @TempDir Path folder;

  @BeforeEach
  void compile() throws Exception {
    new Child(
            folder,
            "cc",
            "-Wall",
            "-Wextra",
            "-Werror",
            "-shared",
            "-fPIC",
            "-o",
            "mount.so",
            Child.HOME.resolve("src/test/c/faulty_mount.c"))
        .finish()
        .exits(0);
  }

  private Run mounted(String failingPath, String arguments) throws Exception {
    return new Child(
            folder,
            Stream.concat(
                    Stream.of(
                        "env",
                        "LD_PRELOAD=" + folder.resolve("mount.so"),
                        "FAILING_PATH=" + failingPath,
                        Child.LAUNCHER),
                    Stream.of(arguments.split(" ")))
                .toArray())
        .finish();
  }

  @Test
  void withoutLocksAHeartbeatKeepsOtherRunsOut() throws Exception {
    mounted("no such path", "tabulate 100 --out mount/t").exits(0);
    Store store = new Store(folder.resolve("mount/t").toString(), new Configuration());
    try (Heartbeat unused = Heartbeat.start(store, "_chisum/work", "other", "")) {
      mounted("no such path", "tabulate 200 --out mount/t").isRefused("Another run is writing");
    }
  }

  @Test
  void anInputOutputErrorIsNeverAbsence() throws Exception {
    Path table = Folders.copy(Path.of("src/test/resources/format-1.1"), folder.resolve("t"));
    for (String command : List.of("verify t --repair", "sql t SELECT(count(*))FROM(fields)")) {
      assertThat(mounted("fields/n-00000000000101", command).exits(3).err())
          .contains("Input/output error", "fields/n-00000000000101");
    }
    assertThat(table.resolve("_chisum/quarantine")).doesNotExist();
    Files.writeString(
        Files.createDirectory(table.resolve("_chisum/failed")).resolve("one"), "\nA wrong h.\n");
    assertThat(mounted("_chisum/failed", "status t").exits(3).err()).contains("Input/output error");
  }
}
