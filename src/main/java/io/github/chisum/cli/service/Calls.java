package io.github.chisum.cli.service;

import io.github.chisum.Monitor;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.Large;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.engine.single.SingleOrder;
import io.github.chisum.functions.Definition;
import io.github.chisum.functions.Functions;
import io.github.chisum.lists.DiscriminantList;
import io.github.chisum.lists.ListOptions;
import io.github.chisum.requests.Answer;
import io.github.chisum.requests.ClassnoRequest;
import io.github.chisum.requests.ModelRequest;
import io.github.chisum.requests.RelationsRequest;
import io.github.chisum.terminal.JsonText;
import io.github.chisum.terminal.OrderedRows;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The verbs of the {@link Service}. Each reads its arguments, makes a request, and writes the
 * answer as JSON.
 *
 * @param progress is told each share of a call's work as it is done
 */
record Calls(DoubleConsumer progress, Consumer<String> warnings) {
  String answer(String verb, List<String> words, String body) throws IOException {
    return switch (verb) {
      case "call" ->
          JsonText.of(function(words.get(0)).call(Values.row(body), new Monitor(true, progress)));
      case "map" ->
          map(function(words.get(0)), Integer.parseInt(words.get(1)), body.split("\n", -1));
      case "classno" -> classno(words, body);
      case "model" ->
          json(
              new ModelRequest(base(words.get(0)), words.contains("primes"), words.contains("bins"))
                  .run(() -> {}));
      case "relations" ->
          json(
              new RelationsRequest(
                      Bases.require(Notation.number(words.get(0))), words.contains("all"))
                  .run(() -> {}));
      default -> JsonText.of(TableCalls.answer(verb, words, body));
    };
  }

  private static Definition function(String name) {
    return Functions.named(name)
        .orElseThrow(
            () -> new BadInputException("There is no function " + Notation.quote(name) + "."));
  }

  private static @Nullable Integer base(String word) {
    return word.isEmpty() ? null : Bases.require(Notation.number(word));
  }

  /** Calls a function on each line with all cores, and joins the results with tabs. */
  private String map(Definition function, int count, String[] lines) {
    if (lines.length != count) {
      throw new BadInputException("An argument of " + function.name() + " has a line break in it.");
    }
    if (function.searches()) {
      foresee(lines);
    }
    int cores = Runtime.getRuntime().availableProcessors();
    String[] results = new String[count];
    AtomicInteger next = new AtomicInteger();
    // Rows may take a microsecond or a minute, so each core takes a small share of them at a time.
    int step = Math.max(1, Math.min(64, count / cores / 16));
    Monitor monitor = new Monitor(count < cores, progress).part(1.0 / count);
    IntStream.range(0, Math.min(count, cores))
        .parallel()
        .forEach(
            core -> {
              try {
                for (int from = next.getAndAdd(step); from < count; from = next.getAndAdd(step)) {
                  for (int i = from; i < Math.min(count, from + step); i++) {
                    results[i] = JsonText.of(function.call(Values.row(lines[i]), monitor));
                  }
                }
              } finally {
                // After a failure, the other cores stop too.
                next.set(count);
              }
            });
    return String.join("\t", results);
  }

  /**
   * Before any work, refuses a discriminant past the limit, and warns of a list that will take
   * hours. A short line is a small number.
   */
  private void foresee(String[] lines) {
    double seconds = 0;
    for (String line : lines) {
      if (line.length() > 18 && Values.row(line).get(0) instanceof BigInteger d) {
        Large.requireOrder(d);
        seconds += SingleOrder.seconds(-d.doubleValue());
      }
    }
    ClassnoRequest.warningOfTime(seconds).ifPresent(warnings);
  }

  private String classno(List<String> words, String body) {
    Integer base = base(words.get(0));
    ClassnoRequest request =
        new ClassnoRequest(
            base == null ? 1 : base,
            words.contains("groups"),
            words.contains("generators"),
            words.contains("extremes"),
            words.contains("orders"),
            words.contains("radicands"));
    ListOptions options =
        new ListOptions(false, null, null, null, request.radicands(), request.orders(), false);
    DiscriminantList wanted = new DiscriminantList();
    body.lines().forEach(line -> wanted.add(Notation.bigNumber(line), options));
    if (!request.radicands()) {
      IntStream.range(0, wanted.count())
          .mapToObj(wanted::given)
          .filter(given -> given.signum() > 0)
          .findFirst()
          .ifPresent(
              given ->
                  warnings.accept(
                      "a positive number is read as |D|, so "
                          + given
                          + " is D = -"
                          + given
                          + ". chisum has no real fields."));
    }
    request.warningOfTime(wanted).ifPresent(warnings);
    StringBuilder text = new StringBuilder("[").append(JsonText.of(request.names()));
    try (OrderedRows rows = request.start(wanted, progress)) {
      rows.forEachRemaining(row -> JsonText.append(text.append(','), row));
    }
    return text.append(']').toString();
  }

  /** Writes the names of the columns, and then the rows. */
  private static String json(Answer answer) {
    return JsonText.of(Stream.concat(Stream.of(answer.names()), answer.rows().stream()).toList());
  }
}
