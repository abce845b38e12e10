package io.github.chisum.spark.sql;

import io.github.chisum.query.Outline;
import io.github.chisum.query.Source;
import io.github.chisum.query.Term;
import io.github.chisum.spark.source.SparkTerms;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.InSet;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.ScalaUDF;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationDef;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationRef;
import org.apache.spark.sql.catalyst.plans.logical.Generate;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Range;
import org.apache.spark.sql.catalyst.plans.logical.View;
import org.apache.spark.sql.types.NumericType;

/**
 * Translates Spark's plans and expressions. Nodes are walked as Scala's products, which all
 * versions of Spark and Scala offer alike.
 */
final class PlanTerms {
  private static final Map<String, String> NAMES =
      Arrays.stream(
              ("And AND,Or OR,Not NOT,In IN,EqualTo =,EqualNullSafe <=>,LessThan <,LessThanOrEqual"
                      + " <=,GreaterThan >,GreaterThanOrEqual >=,Add +,Subtract -,UnaryMinus"
                      + " -,Multiply *,Divide /,IntegralDivide DIV,Remainder %,Abs ABS,Sqrt"
                      + " SQRT,BitwiseXor ^,CreateArray ARRAY,GetArrayItem ELEMENT,ElementAt"
                      + " ELEMENT,CaseWhen EITHER,If EITHER,AggregateExpression AGGREGATE")
                  .split(",", -1))
          .map(pair -> pair.split(" ", -1))
          .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

  private final Map<String, List<Source>> views;
  private final Outline outline = new Outline();
  private final Map<Long, Term> meanings = new HashMap<>();
  private final Map<Long, LogicalPlan> definitions = new HashMap<>();

  private PlanTerms(Map<String, List<Source>> views) {
    this.views = views;
  }

  /** Takes an analysed plan, and the sources of the table's views. */
  static Outline outline(LogicalPlan plan, Map<String, List<Source>> views) {
    PlanTerms terms = new PlanTerms(views);
    terms.visit(plan);
    return terms.outline;
  }

  /** Returns the condition of the filters that Spark has pushed down to some files. */
  static Term ofFilters(Object filters) {
    PlanTerms terms = new PlanTerms(Map.of());
    return Term.join("AND", terms.terms(filters)).forScan(Term.FOREIGN);
  }

  private void visit(LogicalPlan plan) {
    // A user's own view has its text, and ours have none.
    List<Source> sources =
        plan instanceof View view && view.desc().viewText().isEmpty()
            ? views.get(view.desc().identifier().table().toLowerCase(Locale.ROOT))
            : null;
    if (sources != null) {
      int scan = outline.addScan(sources);
      define(plan, (i, column) -> Term.column(scan, column.name()));
      return;
    }
    List<LogicalPlan> children =
        parts(plan).stream()
            .filter(LogicalPlan.class::isInstance)
            .map(LogicalPlan.class::cast)
            // A WITH clause is met before its uses.
            .sorted(Comparator.comparing(child -> !(child instanceof CTERelationDef)))
            .toList();
    children.forEach(this::visit);
    List<Term> terms = terms(plan);
    terms.forEach(
        plan.nodeName().matches("Filter|Join") ? outline::addFilter : outline::addExpression);
    defineNewColumns(plan, children, terms);
  }

  /** Most nodes pass their columns on, or name new ones by an alias. */
  private void defineNewColumns(LogicalPlan plan, List<LogicalPlan> children, List<Term> terms) {
    if (plan instanceof CTERelationDef definition) {
      definitions.put(definition.id(), definition);
    } else if (plan instanceof CTERelationRef use && definitions.containsKey(use.cteId())) {
      List<Attribute> defined = output(definitions.get(use.cteId()));
      define(plan, (i, column) -> term(defined.get(i)));
    } else if (plan.nodeName().equals("Union")) {
      define(
          plan,
          (i, column) ->
              Term.of(
                  Term.EITHER,
                  children.stream().map(child -> term(output(child).get(i))).toList()));
    } else if (plan instanceof Generate && terms.get(0).name().matches("(pos)?explode")) {
      int last = output(plan).size() - 1;
      define(
          plan,
          (i, column) ->
              i == last ? Term.of(Term.ELEMENT, terms.get(0).arguments()) : term(column));
    } else if (plan instanceof Range range) {
      define(
          plan,
          (i, column) ->
              Term.columnOf(
                  column.name(), List.of(Term.number(range.start()), Term.number(range.end()))));
    } else if (plan instanceof LocalRelation) {
      List<Object> rows = items(((scala.Product) plan).productElement(1));
      define(
          plan,
          (i, column) ->
              Term.columnOf(
                  column.name(),
                  rows.stream()
                      .filter(row -> column.dataType() instanceof NumericType)
                      .map(
                          row ->
                              SparkTerms.constant(
                                  Term.UNKNOWN, ((InternalRow) row).get(i, column.dataType())))
                      .filter(term -> term.value() != null && term.value().doubleValue() < 0)
                      .limit(1)
                      .flatMap(negative -> Stream.of(negative, Term.UNKNOWN))
                      .toList()));
    }
  }

  private void define(LogicalPlan plan, BiFunction<Integer, Attribute, Term> meaning) {
    List<Attribute> columns = output(plan);
    List<Term> found =
        IntStream.range(0, columns.size())
            .mapToObj(i -> meaning.apply(i, columns.get(i)).traced())
            .toList();
    for (int i = 0; i < columns.size(); i++) {
      meanings.put(columns.get(i).exprId().id(), found.get(i));
    }
  }

  private List<Term> terms(Object node) {
    return parts(node).stream()
        .filter(Expression.class::isInstance)
        .map(part -> term((Expression) part))
        .toList();
  }

  private Term term(Expression given) {
    if (given instanceof AttributeReference column) {
      return meanings.getOrDefault(column.exprId().id(), Term.column(Term.FOREIGN, column.name()));
    }
    for (Object part : parts(given)) {
      if (part instanceof LogicalPlan subquery) {
        visit(subquery);
        return given.nodeName().equals("ScalarSubquery")
            ? Term.of(Term.EITHER, term(output(subquery).get(0)))
            : Term.UNKNOWN;
      }
    }
    List<Term> parts = terms(given);
    String kind = given.nodeName();
    if (given instanceof Alias alias) {
      meanings.put(alias.exprId().id(), parts.get(0).traced());
      return parts.get(0);
    } else if (kind.matches("OuterReference|UnaryPositive")
        || (given instanceof Cast && given.dataType().typeName().equals("array"))) {
      return parts.get(0);
    } else if (kind.equals("Between")) {
      return Term.between(parts.get(0), parts.get(1), parts.get(2));
    } else if (kind.equals("WindowExpression")) {
      return Term.of(
          Term.EITHER,
          parts.get(0).name().equals(Term.AGGREGATE) ? parts.get(0).at(0) : parts.get(0));
    } else if (given instanceof InSet in) {
      return Term.of(
          "IN",
          Stream.concat(
                  Stream.of(parts.get(0)),
                  items(in.hset()).stream().map(item -> SparkTerms.constant(Term.UNKNOWN, item)))
              .toList());
    }
    return folded(given, Term.of(name(given), parts));
  }

  private static String name(Expression given) {
    if (given instanceof Cast cast) {
      return SparkTerms.castTo(cast.dataType());
    } else if (given instanceof ScalaUDF call) {
      return call.udfName().isDefined() ? call.udfName().get() : "?";
    }
    return given instanceof Literal
        ? "?"
        : NAMES.getOrDefault(given.nodeName(), given.prettyName().toLowerCase(Locale.ROOT));
  }

  private static Term folded(Expression given, Term term) {
    Number inner = given instanceof Cast ? term.at(0).value() : null;
    try {
      if (given.foldable() && given.dataType() instanceof NumericType) {
        return SparkTerms.constant(term, given.eval(null));
      }
    } catch (RuntimeException notYetComputable) {
      return term;
    }
    // An alias of a constant is not foldable to Spark.
    return inner == null
        ? term
        : term.name().equals("DOUBLE")
            ? term.withValue(inner.doubleValue())
            : term.name().equals("EXACT") && inner instanceof BigDecimal whole && whole.scale() == 0
                ? term.withValue(inner)
                : term;
  }

  private static List<Object> items(Object node) {
    List<Object> all = new ArrayList<>();
    scala.collection.Iterator<?> items =
        node instanceof scala.collection.Iterable<?> many
            ? many.iterator()
            : ((scala.Product) node).productIterator();
    while (items.hasNext()) {
      all.add(items.next());
    }
    return all;
  }

  /** Returns the plans and expressions that a node holds, however they are wrapped. */
  private static List<Object> parts(Object node) {
    List<Object> parts = new ArrayList<>();
    for (Object item : items(node)) {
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
