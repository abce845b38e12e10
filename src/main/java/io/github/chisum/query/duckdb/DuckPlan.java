package io.github.chisum.query.duckdb;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.github.chisum.query.Outline;
import io.github.chisum.query.Source;
import io.github.chisum.query.Term;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A plan from DuckDB's json_serialize_plan, in which a stand-in takes the place of each source of a
 * view.
 */
final class DuckPlan {
  /** How Python begins the name of the empty table that stands in for a frame. */
  private static final String FRAME = "chisum frame";

  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private final Outline outline = new Outline();
  private final Map<Source, List<Term>> conditions = new HashMap<>();

  private final Map<String, Source> standIns;
  private final Map<String, List<Source>> views;
  private final Map<String, List<Term>> frameColumns;
  private final Map<Long, List<Term>> definitions = new HashMap<>();

  /** The columns of the outer query that the subquery in hand refers to. */
  private List<Term> correlated = List.of();

  /**
   * Reads a plan.
   *
   * @param frameColumns the least and the greatest value of each column of the user's frames
   */
  DuckPlan(String json, Map<String, List<Source>> views, Map<String, List<Term>> frameColumns)
      throws IOException {
    this.views = views;
    this.frameColumns = frameColumns;
    standIns =
        views.values().stream()
            .flatMap(List::stream)
            .collect(Collectors.toMap(DuckViews::keyOf, source -> source));
    JSON.readTree(json).path("plans").forEach(this::columns);
  }

  Outline outline() {
    return outline;
  }

  /** Returns the condition that stands right above each scan of each source. */
  Map<Source, List<Term>> conditions() {
    return conditions;
  }

  /** Takes in an operator, and returns the terms of its columns. */
  private List<Term> columns(JsonNode node) {
    String type = node.path("type").asText().replace("LOGICAL_", "");
    JsonNode first = node.path("children").path(0);
    if (type.equals("GET")) {
      return scan(node, JSON.createArrayNode());
    } else if (type.endsWith("JOIN") || type.equals("CROSS_PRODUCT")) {
      return join(node);
    } else if (type.matches("(MATERIALIZED|RECURSIVE)_CTE")) {
      definitions.put(node.path("table_index").asLong(), columns(first));
      return columns(node.path("children").path(1));
    } else if (type.equals("FILTER")) {
      List<Term> input =
          first.path("type").asText().equals("LOGICAL_GET")
              ? scan(first, node.path("expressions"))
              : columns(first);
      DuckTerms.all(node.path("expressions"), input).forEach(outline::addFilter);
      return input;
    }
    List<List<Term>> inputs = new ArrayList<>();
    node.path("children").forEach(child -> inputs.add(columns(child)));
    List<Term> input = inputs.isEmpty() ? List.of() : inputs.get(0);
    return switch (type) {
      case "PROJECTION" -> computed(node.path("expressions"), input);
      case "AGGREGATE_AND_GROUP_BY" ->
          joined(computed(node.path("groups"), input), computed(node.path("expressions"), input));
      case "WINDOW", "UNNEST" -> joined(input, computed(node.path("expressions"), input));
      case "UNION" -> either(inputs);
      case "EXPRESSION_GET" -> {
        List<List<Term>> rows = new ArrayList<>();
        node.path("expressions").forEach(row -> rows.add(computed(row, input)));
        yield either(rows);
      }
      case "CTE_REF" -> definitions.getOrDefault(node.path("cte_index").asLong(), List.of());
      case "DELIM_GET" -> correlated;
      case "DUMMY_SCAN" -> List.of(Term.UNKNOWN);
      case "CHUNK_GET", "EMPTY_RESULT" ->
          Collections.nCopies(
              node.path("chunk_types").size() + node.path("return_types").size(), Term.UNKNOWN);
      default -> input;
    };
  }

  private List<Term> computed(JsonNode expressions, List<Term> input) {
    List<Term> terms = DuckTerms.all(expressions, input);
    terms.forEach(outline::addExpression);
    return terms.stream().map(Term::traced).toList();
  }

  private static List<Term> either(List<List<Term>> rows) {
    return IntStream.range(0, rows.stream().mapToInt(List::size).min().orElse(0))
        .mapToObj(
            i ->
                Term.of(Term.EITHER, rows.stream().map(row -> row.get(i)).distinct().toList())
                    .traced())
        .toList();
  }

  private static List<Term> joined(List<Term> first, List<Term> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private List<Term> join(JsonNode node) {
    List<Term> left = columns(node.path("children").path(0));
    List<Term> outer = correlated;
    if (node.has("duplicate_eliminated_columns")) {
      correlated = DuckTerms.all(node.get("duplicate_eliminated_columns"), left);
    }
    List<Term> right = columns(node.path("children").path(1));
    correlated = outer;
    List<Term> both = joined(left, right);
    for (JsonNode one : node.path("conditions")) {
      outline.addFilter(
          one.has("right")
              ? DuckTerms.comparison(
                  one.path("comparison").asText(),
                  DuckTerms.of(one.path("left"), left),
                  DuckTerms.of(one.get("right"), right))
              : DuckTerms.of(one.path("left"), both));
    }
    Stream.of("condition", "predicate")
        .filter(node::has)
        .forEach(key -> outline.addFilter(DuckTerms.of(node.get(key), both)));
    return switch (node.path("join_type").asText()) {
      case "SEMI", "ANTI" -> left;
      case "RIGHT_SEMI", "RIGHT_ANTI" -> right;
      case "MARK" -> joined(left, List.of(Term.UNKNOWN));
      default -> both;
    };
  }

  /** A stand-in takes no filter into itself, so all that reach it stand right above it. */
  private List<Term> scan(JsonNode node, JsonNode filters) {
    node.path("children").forEach(this::columns);
    Source source = standIns.get(node.path("parameters").path(0).path("value").asText());
    int scan =
        source == null
            ? Term.FOREIGN
            : outline.addScan(Objects.requireNonNull(views.get(source.view().name())));
    List<Term> columns = new ArrayList<>();
    for (JsonNode column : node.path("column_indexes")) {
      int index = column.path("index").asInt();
      columns.add(
          source == null
              ? foreignColumn(node, node.path("names").path(index).asText())
              : index < 1 || index > source.view().columns().size()
                  ? Term.UNKNOWN
                  : Term.column(scan, source.view().columns().get(index - 1).name()));
    }
    if (source != null) {
      conditions
          .computeIfAbsent(source, absent -> new ArrayList<>())
          .add(Term.join("AND", DuckTerms.all(filters, columns)).forScan(scan));
    }
    return columns;
  }

  private Term foreignColumn(JsonNode scan, String name) {
    String function = DuckTerms.functionName(scan);
    if (function.matches("range|generate_series")) {
      List<Term> ends = new ArrayList<>();
      scan.path("parameters").forEach(end -> ends.add(DuckTerms.constant(end, end.path("type"))));
      return Term.columnOf(name, ends.subList(0, Math.min(2, ends.size())));
    }
    return scan.path("function_data").path("table").asText().startsWith(FRAME)
        ? Term.columnOf(name, frameColumns.getOrDefault(name, List.of()))
        : Term.column(Term.FOREIGN, name);
  }
}
