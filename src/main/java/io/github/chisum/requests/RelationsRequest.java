package io.github.chisum.requests;

import io.github.chisum.Internal;
import io.github.chisum.terminal.Text;
import io.github.chisum.theory.Relations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Asks what the relations among the sums of a base say. */
@Internal
public record RelationsRequest(int base) {
  /** Solves them, and gives a row for each sum in each pattern of χ. */
  public Answer run() {
    Relations relations = Relations.of(base);
    List<String> names =
        List.of(
            "base",
            "rank",
            "pattern",
            "modulus",
            "residues",
            "k",
            "status",
            "relation",
            "companions");
    return new Answer(names, rows(base, relations));
  }

  private static List<List<@Nullable Object>> rows(int base, Relations relations) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    List<Integer> free = relations.free();
    for (Relations.Solution solution : relations.solutions()) {
      String residues = Text.some(solution.residues(), Integer.MAX_VALUE, " ");
      for (int k = 0; k < relations.unknowns(); k++) {
        Relations.Expression sum = solution.sums().get(k);
        String status = free.contains(k) ? "free" : sum.ofFree().isEmpty() ? "from_h" : "from_free";
        String companions = k == 0 ? solution.firstSum().orElse("") : "";
        rows.add(
            Arrays.asList(
                base,
                relations.rank(),
                pattern(solution),
                relations.modulus(),
                residues,
                k,
                status,
                "E_" + k + " = " + sum,
                companions));
      }
    }
    return rows;
  }

  /** Describes a pattern of χ. */
  public static String pattern(Relations.Solution solution) {
    return solution.chi().entrySet().stream()
        .map(entry -> "χ(" + entry.getKey() + ") = " + entry.getValue())
        .collect(Collectors.joining(", "));
  }
}
