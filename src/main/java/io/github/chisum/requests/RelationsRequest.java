package io.github.chisum.requests;

import io.github.chisum.terminal.Text;
import io.github.chisum.theory.AllRelations;
import io.github.chisum.theory.Relations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks what the relations among the sums of a base say.
 *
 * @param all whether all the relations are wanted, and not only those of Theorem 3.2
 */
public record RelationsRequest(int base, boolean all) {
  private static final List<String> NAMES =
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

  /**
   * What the relations say for one pattern of χ.
   *
   * @param companions by k, an identity that gives E_k from the class numbers of other fields
   */
  public record Case(
      Map<Integer, Integer> chi,
      int modulus,
      List<Integer> residues,
      List<Integer> free,
      List<Relations.Expression> sums,
      Map<Integer, String> companions) {
    /** Describes the pattern. */
    public String pattern() {
      return chi.entrySet().stream()
          .map(entry -> "χ(" + entry.getKey() + ") = " + entry.getValue())
          .collect(Collectors.joining(", "));
    }
  }

  /** Solves them. */
  public List<Case> cases() {
    Stream<Case> cases;
    if (all) {
      AllRelations relations = AllRelations.of(base);
      cases =
          relations
              .solutions()
              .map(
                  one -> {
                    Map<Integer, String> companions = new TreeMap<>();
                    for (int k = 0; k < one.inClassNumbers().size(); k++) {
                      if (!one.sums().get(k).ofFree().isEmpty()) {
                        companions.put(k, "E_" + k + " = " + one.inClassNumbers().get(k));
                      }
                    }
                    return new Case(
                        one.chi(),
                        relations.modulus(),
                        one.residues(),
                        one.free(),
                        one.sums(),
                        companions);
                  });
    } else {
      Relations relations = Relations.of(base);
      cases =
          relations.solutions().stream()
              .map(
                  one ->
                      new Case(
                          one.chi(),
                          relations.modulus(),
                          one.residues(),
                          relations.free(),
                          one.sums(),
                          one.firstSum().map(identity -> Map.of(0, identity)).orElse(Map.of())));
    }
    return cases.toList();
  }

  /** Returns a row for each sum in each pattern. */
  public Answer run() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Case one : cases()) {
      String residues = Text.some(one.residues, Integer.MAX_VALUE, " ");
      for (int k = 0; k < one.sums.size(); k++) {
        Relations.Expression sum = one.sums.get(k);
        String status =
            one.free.contains(k) ? "free" : sum.ofFree().isEmpty() ? "from_h" : "from_free";
        rows.add(
            Arrays.asList(
                base,
                one.sums.size() - one.free.size(),
                one.pattern(),
                one.modulus,
                residues,
                k,
                status,
                "E_" + k + " = " + sum,
                one.companions.getOrDefault(k, "")));
      }
    }
    return new Answer(NAMES, rows);
  }
}
