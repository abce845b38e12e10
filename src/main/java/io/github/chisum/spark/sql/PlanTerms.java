package io.github.chisum.spark.sql;

import io.github.chisum.spark.source.Term;
import io.github.chisum.table.Layers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationDef;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationRef;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.View;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/**
 * The expressions of an analysed plan as terms, with every alias traced to what it stands for.
 * Nodes are walked as Scala's products, which all versions of Spark and Scala offer alike.
 */
final class PlanTerms {
  private static final Map<String, String> NAMES =
      Arrays.stream(
              ("And AND,Or OR,Not NOT,In IN,EqualTo =,EqualNullSafe <=>,LessThan <,LessThanOrEqual"
                      + " <=,GreaterThan >,GreaterThanOrEqual >=,Add +,Subtract -,UnaryMinus"
                      + " -,Multiply *,Divide /,IntegralDivide DIV,Remainder %,Abs ABS,Sqrt"
                      + " SQRT,BitwiseXor ^")
                  .split(",", -1))
          .map(pair -> pair.split(" ", -1))
          .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

  /** The name of a term whose value is a group by its invariants. */
  static final String GROUP = "@invariants";

  static final String ARRAY = "ARRAY";

  /** Aliases of aliases double a term's size, so the deepest are left untraced. */
  private static final int DEEPEST = 6;

  private final Map<Long, Expression> meanings = new HashMap<>();
  private final List<Expression> expressions = new ArrayList<>();
  private final List<View> views = new ArrayList<>();
  private final Map<Long, LogicalPlan> definitions = new HashMap<>();

  PlanTerms(LogicalPlan plan) {
    visit(plan);
  }

  /** Returns our views that the plan reads, once for each time that it does. */
  List<View> views() {
    return views;
  }

  static String name(View view) {
    return view.desc().identifier().table().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns every whole expression of the plan. Columns of our views start with "@", but those of
   * the given one with "$".
   */
  List<Term> terms(@Nullable View view) {
    Map<Long, String> columns = new HashMap<>();
    views.forEach(
        one ->
            output(one).forEach(column -> columns.put(column.exprId().id(), "@" + column.name())));
    if (view != null) {
      output(view).forEach(column -> columns.put(column.exprId().id(), "$" + column.name()));
    }
    return expressions.stream().map(one -> term(one, columns, 0)).toList();
  }

  private void visit(Object node) {
    if (node instanceof View view && Layers.isViewOfRows(name(view))) {
      views.add(view);
      return;
    } else if (node instanceof Alias alias) {
      meanings.putIfAbsent(alias.exprId().id(), alias.child());
    } else if (node instanceof CTERelationDef definition) {
      definitions.put(definition.id(), definition);
    } else if (node instanceof CTERelationRef use && definitions.containsKey(use.cteId())) {
      List<Attribute> defined = output(definitions.get(use.cteId()));
      List<Attribute> used = output(use);
      for (int i = 0; i < Math.min(used.size(), defined.size()); i++) {
        if (!used.get(i).exprId().equals(defined.get(i).exprId())) {
          meanings.putIfAbsent(used.get(i).exprId().id(), defined.get(i));
        }
      }
    }
    List<Object> parts = parts(node);
    // A WITH clause is met before its uses.
    parts.sort(Comparator.comparing(part -> !(part instanceof CTERelationDef)));
    for (Object part : parts) {
      if (node instanceof LogicalPlan && part instanceof Expression whole) {
        expressions.add(whole);
      }
      visit(part);
    }
  }

  private Term term(Expression given, Map<Long, String> columns, int depth) {
    if (given instanceof AttributeReference column) {
      Expression meaning = meanings.get(column.exprId().id());
      return meaning == null || depth == DEEPEST
          ? Term.of(
              columns.getOrDefault(
                  column.exprId().id(), column.name().equals("invariants") ? GROUP : "?"))
          : term(meaning, columns, depth + 1);
    }
    Term[] parts =
        parts(given).stream()
            .filter(Expression.class::isInstance)
            .map(part -> term((Expression) part, columns, depth))
            .toArray(Term[]::new);
    String kind = given.getClass().getSimpleName();
    if (kind.matches("Alias|OuterReference|UnaryPositive")) {
      return parts[0];
    } else if (kind.equals("ScalaUDF")
        && given.toString().matches("(?s)((order_)?class|abelian)_group\\(.*")) {
      return Term.of(GROUP, parts);
    } else if (kind.equals("CreateArray")) {
      return Term.of(ARRAY, parts);
    } else if (given instanceof Cast
        && parts[0].name().matches(ARRAY + "|" + GROUP)
        && given.dataType().typeName().equals("array")) {
      return parts[0];
    } else if (kind.equals("Between")) {
      return Term.of("AND", Term.of(">=", parts[0], parts[1]), Term.of("<=", parts[0], parts[2]));
    }
    Term term =
        Term.of(
            given instanceof Cast cast
                ? Term.castTo(cast.dataType())
                : NAMES.getOrDefault(kind, "?"),
            parts);
    if (given instanceof Cast && parts[0].value() != null && term.name().matches("EXACT|DOUBLE")) {
      term =
          term.constant(
              term.name().equals("DOUBLE")
                  ? (Object) parts[0].value().doubleValue()
                  : parts[0].value());
    }
    try {
      return given.foldable() && given.dataType() instanceof NumericType
          ? term.constant(given.eval(null))
          : term;
    } catch (RuntimeException notYetComputable) {
      return term;
    }
  }

  /** Returns the plans and expressions that a node holds, however they are wrapped. */
  private static List<Object> parts(Object node) {
    List<Object> parts = new ArrayList<>();
    scala.collection.Iterator<?> items =
        node instanceof scala.collection.Iterable<?> many
            ? many.iterator()
            : ((scala.Product) node).productIterator();
    while (items.hasNext()) {
      Object item = items.next();
      if (item instanceof LogicalPlan || item instanceof Expression) {
        parts.add(item);
      } else if (item instanceof scala.collection.Iterable
          || item instanceof scala.Option
          || item instanceof scala.Tuple2) {
        parts.addAll(parts(item));
      }
    }
    return parts;
  }

  /** By reflection, since Scala 2.12 and 2.13 differ in the type of a Seq. */
  private static List<Attribute> output(LogicalPlan plan) {
    try {
      return parts(LogicalPlan.class.getMethod("output").invoke(plan)).stream()
          .map(Attribute.class::cast)
          .toList();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Every plan has an output.", e);
    }
  }
}
