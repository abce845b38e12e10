package io.github.chisum.cli.service;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.Notation;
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
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The verbs of the {@link Service}. Each reads its arguments from the parts of a request, and gives
 * the parts of the result.
 */
record Calls(Progress progress, Consumer<String> warnings) {
  List<byte[]> answer(Packet request) throws IOException {
    return switch (request.text(0)) {
      case "call" -> Packet.json(call(request));
      case "map" -> {
        ArrayCall call = new ArrayCall(function(request.text(1)), request);
        ClassnoRequest.warningOfTime(call.foresee()).ifPresent(warnings);
        yield call.run(progress);
      }
      case "number" -> Packet.json(Notation.bigNumber(request.text(1)));
      case "classno" -> classno(base(request.text(1)), request.text(2), request.texts(3));
      case "model" ->
          json(
              new ModelRequest(
                      base(request.text(1)),
                      request.texts(3).contains("primes"),
                      request.texts(3).contains("bins"))
                  .run());
      case "relations" ->
          json(
              new RelationsRequest(
                      Bases.require(Notation.number(request.text(1))),
                      request.texts(3).contains("all"))
                  .run());
      default ->
          Packet.json(
              TableCalls.answer(request.text(0), request.text(1), request.texts(2), progress));
    };
  }

  private @Nullable Object call(Packet request) {
    List<Object> arguments = new ArrayList<>();
    for (int part = 2; part < request.parts().size(); part++) {
      arguments.add(Values.of(request.text(part)));
    }
    return function(request.text(1)).call(arguments, progress.onAllCores());
  }

  private static Definition function(String name) {
    return Functions.named(name)
        .orElseThrow(
            () -> new BadInputException("There is no function " + Notation.quote(name) + "."));
  }

  private static @Nullable Integer base(String word) {
    return word.isEmpty() ? null : Bases.require(Notation.number(word));
  }

  private List<byte[]> classno(@Nullable Integer base, String entries, List<String> flags) {
    ClassnoRequest request =
        new ClassnoRequest(
            base == null ? 1 : base,
            Stream.of(ClassnoRequest.Option.values())
                .filter(option -> flags.contains(option.name().toLowerCase(Locale.ROOT)))
                .collect(Collectors.toSet()));
    ListOptions options =
        ListOptions.ofNumbers(
            flags.contains("radicands"), flags.contains("orders"), flags.contains("absolute"));
    DiscriminantList wanted = new DiscriminantList();
    wanted.addAll(entries.lines().map(BigInteger::new), options);
    if (!options.radicands() && !options.absolute()) {
      IntStream.range(0, wanted.count())
          .mapToObj(wanted::given)
          .filter(given -> given.signum() > 0)
          .findFirst()
          .ifPresent(
              given ->
                  warnings.accept(
                      "a positive number is read as |D|, so " + given + " is D = -" + given + "."));
    }
    request.warningOfTime(wanted).ifPresent(warnings);
    StringBuilder text = new StringBuilder("[").append(JsonText.of(request.names()));
    try (OrderedRows rows = request.start(wanted, progress)) {
      rows.forEachRemaining(row -> JsonText.append(text.append(','), row));
    }
    return List.of(text.append(']').toString().getBytes(StandardCharsets.UTF_8));
  }

  /** Writes the names of the columns, and then the rows. */
  private static List<byte[]> json(Answer answer) {
    return Packet.json(Stream.concat(Stream.of(answer.names()), answer.rows().stream()).toList());
  }
}
