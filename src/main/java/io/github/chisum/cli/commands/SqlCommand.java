package io.github.chisum.cli.commands;

import io.github.chisum.Causes;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.cli.screens.TableNotes;
import io.github.chisum.functions.Definition;
import io.github.chisum.functions.Functions;
import io.github.chisum.lists.DiscriminantList;
import io.github.chisum.lists.TextFile;
import io.github.chisum.query.Access;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.sql.QueryInput;
import io.github.chisum.spark.sql.SqlSession;
import io.github.chisum.table.ResultFolder;
import io.github.chisum.table.Table;
import io.github.chisum.terminal.ProgressDisplay;
import io.github.chisum.terminal.RowFormat;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code sql}. */
@Command(
    name = "sql",
    customSynopsis = "chisum sql [DIR] (QUERY | --file F) [--input LIST] [--out DIR] [OPTIONS]",
    description = {
      "Run Spark SQL, on a table, on a list, or on neither.",
      "A table has the views fields, twelfths, orders, the statistics, and those of each layer;"
          + " SHOW VIEWS lists them.",
      "Functions:"
    },
    modelTransformer = SqlCommand.FunctionList.class,
    footer = {
      "",
      "Example:",
      "  chisum sql table 'SELECT d FROM fields WHERE h = 1'",
      "  chisum sql --input list.txt 'SELECT d, class_group(d) FROM input'"
    })
public final class SqlCommand extends SparkAction {
  @Parameters(
      arity = "0..2",
      paramLabel = "[DIR] QUERY",
      hideParamSyntax = true,
      description = "A table, and statements that are separated by semicolons.")
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--file",
      paramLabel = "F",
      description = "Read the statements from a file, or - for standard input.")
  @Nullable String file;

  @Option(
      names = "--input",
      paramLabel = "LIST",
      description =
          "Make a list of discriminants the view input, with the column d; - is standard input.")
  @Nullable String input;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the last result as Parquet, into a new or empty folder.")
  @Nullable String out;

  @Mixin ListFlags list = new ListFlags();
  @Mixin RowFormat format = new RowFormat();

  /** Completes the help with the list of functions. */
  static final class FunctionList implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      String[] lines = command.usageMessage().description();
      lines[lines.length - 1] +=
          Functions.STRICT.stream()
              .map(Definition::signature)
              .collect(
                  Collectors.joining(
                      ", ",
                      " ",
                      ". With try_ before its name, each gives NULL for a bad argument."));
      command.usageMessage().description(lines);
      return command;
    }
  }

  @Override
  int run(Terminal terminal, Cluster cluster) throws IOException {
    String text = script(terminal);
    Access access = null;
    if (arguments.size() == (file == null ? 2 : 1)) {
      Table table = Table.open(arguments.get(0), cluster.hadoop());
      access = new Access(table);
      TableNotes.printScope(terminal, table.contents(), access.covered());
    }
    ProgressDisplay progress = terminal.progress();
    SqlSession session = new SqlSession(cluster, access, input(terminal), progress);
    ResultFolder folder = resultFolder(cluster);
    try (ScriptOutput output = new ScriptOutput(terminal.out, format, progress)) {
      session.run(text, output, folder);
      if (folder != null) {
        terminal.note("The result is in " + out + ".");
      }
      return 0;
    } catch (Exception e) {
      // Spark's exceptions are checked, and it does not declare them.
      QueryFailure.explain(Causes.of(e), access == null ? null : access.table(), text);
      throw e;
    }
  }

  private @Nullable QueryInput input(Terminal terminal) throws IOException {
    if (input == null) {
      if (list.forDiscriminants().anyGiven()) {
        throw new BadInputException("The options for reading a list need --input.");
      }
      return null;
    }
    DiscriminantList entries = new DiscriminantList();
    try (TextFile text = TextFile.open(input, terminal.in)) {
      entries.read(text, list.forDiscriminants(), terminal::note);
    }
    Map<String, IntFunction<BigInteger>> columns =
        new LinkedHashMap<>(Map.of("d", i -> entries.n(i).negate()));
    if (list.radicands) {
      columns.put("radicand", entries::given);
    }
    return new QueryInput(entries.count(), columns, entries.isSmall());
  }

  private @Nullable ResultFolder resultFolder(Cluster cluster) throws IOException {
    if (out == null) {
      return null;
    }
    cluster.settings().requireSharedPath(out, cluster.hadoop());
    return new ResultFolder(out, cluster.hadoop());
  }

  private String script(Terminal terminal) throws IOException {
    if ("-".equals(file) && "-".equals(input)) {
      throw new BadInputException("Standard input can be either --file or --input, but not both.");
    }
    if (file != null && arguments.size() < 2) {
      try (TextFile text = TextFile.open(file, terminal.in)) {
        StringWriter whole = new StringWriter();
        text.transferTo(whole);
        return whole.toString();
      }
    }
    // A single word is a table without its query.
    if (file == null
        && (arguments.size() == 2
            || (arguments.size() == 1 && arguments.get(0).matches("(?s).*[\\s(].*")))) {
      return arguments.get(arguments.size() - 1);
    }
    throw new BadInputException("Give sql either a query, in quotes, or --file.");
  }
}
