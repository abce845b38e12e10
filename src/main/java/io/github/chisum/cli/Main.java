package io.github.chisum.cli;

import io.github.chisum.Version;
import io.github.chisum.cli.commands.Action;
import io.github.chisum.cli.commands.ClassnoCommand;
import io.github.chisum.cli.commands.ExplainCommand;
import io.github.chisum.cli.commands.MergeCommand;
import io.github.chisum.cli.commands.ModelCommand;
import io.github.chisum.cli.commands.RehearseCommand;
import io.github.chisum.cli.commands.RelationsCommand;
import io.github.chisum.cli.commands.ReportCommand;
import io.github.chisum.cli.commands.SqlCommand;
import io.github.chisum.cli.commands.StatusCommand;
import io.github.chisum.cli.commands.TabulateCommand;
import io.github.chisum.cli.commands.TheoremsCommand;
import io.github.chisum.cli.commands.VerifyCommand;
import io.github.chisum.cli.process.Failures;
import io.github.chisum.cli.process.ParentProcess;
import io.github.chisum.spark.cluster.YarnDriver;
import io.github.chisum.terminal.Terminal;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point, for the launcher and for spark-submit. */
@Command(
    name = "chisum",
    description = "Class numbers of imaginary quadratic fields, and the sums of their characters.",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Main.VersionLine.class,
    subcommands = {
      TabulateCommand.class,
      SqlCommand.class,
      VerifyCommand.class,
      StatusCommand.class,
      MergeCommand.class,
      ReportCommand.class,
      TheoremsCommand.class,
      ClassnoCommand.class,
      ExplainCommand.class,
      RelationsCommand.class,
      ModelCommand.class,
      RehearseCommand.class,
      Main.Completion.class
    },
    footer = {
      "",
      "Numbers may be written 1000000, 1e6, 10^6, 2^28-1, 1_000_000 or 1,000,000.",
      "Exit codes: 0 done, 1 a check failed, 2 bad input, 3 the machine failed.",
      "",
      "Example:",
      "  chisum tabulate 1e6 --out table"
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Show Spark's log, and stack traces.")
  boolean verbose;

  private final Terminal terminal;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Runs one command. */
  public static void main(String[] args) {
    Terminal terminal = new Terminal(System.in, ParentProcess.results(), System.err);
    if ("yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"))) {
      YarnDriver.run(
          SubmitOptions.of(List.of(args)).settings(),
          () -> run(args, terminal),
          terminal::lastNote);
      return;
    }
    ParentProcess.haltWhenKilled();
    int code = run(args, terminal);
    if (code != 0) {
      ParentProcess.exit(code);
    }
  }

  public static int run(String[] args, Terminal terminal) {
    Main main = new Main(terminal);
    CommandLine line =
        new CommandLine(main)
            .setOut(main.terminal.out)
            .setErr(main.terminal.err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, unused) -> Failures.usage(e, main.terminal))
            .setExecutionExceptionHandler((e, where, parsed) -> main.fail(e));
    for (CommandLine command : line.getSubcommands().values()) {
      // Or -1e6 would be an unknown option.
      command.setUnmatchedOptionsArePositionalParams(true);
      command.<Action>getCommand().connect(terminal, () -> main.verbose);
    }
    int code;
    try {
      code = line.execute(args.length == 0 ? new String[] {"--help"} : args);
    } catch (Error e) {
      // Left to Java, any of them would end with 1, which means a failed check.
      code = main.fail(e);
    }
    if (main.terminal.out.checkError() && code == 0) {
      main.terminal.note("chisum: " + Failures.CUT_SHORT);
      return Failures.MACHINE;
    }
    return code;
  }

  private int fail(Throwable failure) {
    return Failures.report(failure, terminal, verbose);
  }

  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"chisum " + Version.NUMBER};
    }
  }

  @Command(
      name = "completion",
      description = "Print a completion script for Bash or Zsh.",
      footer = {"", "Example:", "  source <(chisum completion)"})
  static final class Completion extends Action {
    @Override
    protected int run(Terminal terminal) {
      terminal.out.print(AutoComplete.bash("chisum", spec.root().commandLine()));
      return 0;
    }
  }
}
