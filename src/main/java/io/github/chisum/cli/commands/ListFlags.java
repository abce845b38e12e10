package io.github.chisum.cli.commands;

import io.github.chisum.lists.ListOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a list. */
final class ListFlags {
  @Option(
      names = "--d-column",
      paramLabel = "COLUMN",
      description = "The list's column of D: a name, or a number from 1.")
  @Nullable String dColumn;

  @Option(
      names = "--h-column",
      paramLabel = "COLUMN",
      description = "The list's column of h, where that is compared.")
  @Nullable String hColumn;

  @Option(
      names = "--group-column",
      paramLabel = "COLUMN",
      description = "The list's column of class groups, or none.")
  @Nullable String groupColumn;

  @Option(
      names = "--radicands",
      description = "Read each entry as the m of Q(√-m), and repeat it in the column radicand.")
  boolean radicands;

  @Option(
      names = "--orders",
      description = "Take any negative discriminant, and give the values of its order.")
  boolean orders;

  @Option(names = "--terms", description = "Read every number of the list as a discriminant.")
  boolean terms;

  @Option(
      names = "--absolute",
      description = "Read positive numbers as |D|, even if all could be of real fields.")
  boolean absolute;

  ListOptions forDiscriminants() {
    return new ListOptions(
        false, dColumn, hColumn, groupColumn, radicands, orders, terms, absolute);
  }

  ListOptions forPairs() {
    return new ListOptions(true, dColumn, hColumn, groupColumn, radicands, orders, terms, absolute);
  }
}
