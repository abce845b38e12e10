package io.github.chisum;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Whole folders in tests. */
public final class Folders {
  private Folders() {}

  public static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  public static Path copy(Path from, Path to) throws IOException {
    for (Path file : files(from)) {
      Path target = to.resolve(from.relativize(file));
      Files.createDirectories(target.getParent());
      Files.copy(file, target);
    }
    return to;
  }

  /** Returns each file with the time at which it was written. */
  public static List<String> stamps(Path folder) throws IOException {
    List<String> stamps = new ArrayList<>();
    for (Path file : files(folder)) {
      stamps.add(file + " " + Files.getLastModifiedTime(file));
    }
    return stamps;
  }
}
