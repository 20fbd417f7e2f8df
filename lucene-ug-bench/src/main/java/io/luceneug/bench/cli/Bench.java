package io.luceneug.bench.cli;

import io.luceneug.bench.data.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.logging.Level;
import java.util.logging.Logger;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The bin/bench command. */
@Command(
    name = "bin/bench",
    description = {
      "Measures Lucene UG beside stock Lucene.",
      "With no command it runs 'targets quick'. 'bin/bench jmh' runs the microbenchmarks."
    },
    subcommands = {
      CompareCommand.class,
      IntervalsCommand.class,
      TargetsCommand.class,
      PaperCommand.class
    },
    usageHelpWidth = 100,
    sortOptions = false,
    scope = ScopeType.INHERIT,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Done",
      "1:The run failed",
      "2:A bad option or input file",
      "3:A target was missed"
    })
public final class Bench {
  /** Held, since a logger that is collected forgets its level. */
  private static final Logger LUCENE_LOG = Logger.getLogger("org.apache.lucene");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Bench() {}

  public static void main(String[] args) {
    LUCENE_LOG.setLevel(Level.WARNING);
    try {
      System.exit(commandLine().execute(withDefaultCommand(args)));
    } catch (OutOfMemoryError e) {
      System.err.println(
          "bench: out of memory. Index less with --limit, or in more --segments, or give the JVM"
              + " more: BENCH_JAVA_FLAGS=-Xmx16g bin/bench ...");
      System.exit(ExitCode.SOFTWARE);
    }
  }

  static String[] withDefaultCommand(String[] args) {
    if (args.length > 0 && (!args[0].startsWith("-") || args[0].matches("-h|--help"))) {
      return args;
    }
    var full = new String[args.length + 1];
    full[0] = "targets";
    System.arraycopy(args, 0, full, 1, args.length);
    return full;
  }

  static CommandLine commandLine() {
    return new CommandLine(new Bench())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(Bench::explainUsage)
        .setExecutionExceptionHandler(Bench::explainFailure);
  }

  private static int explainUsage(ParameterException mistake, String[] args) {
    CommandLine command = mistake.getCommandLine();
    command.getErr().println("bench: " + mistake.getMessage());
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  /** Only a bug gets a stack trace. */
  private static int explainFailure(Exception failure, CommandLine command, ParseResult parsed)
      throws Exception {
    String badInput =
        switch (failure) {
          case InputException e -> e.getMessage();
          case NoSuchFileException e -> e.getFile() + ": no such file";
          case AccessDeniedException e -> e.getFile() + ": permission denied";
          case FileAlreadyExistsException e -> e.getFile() + ": a file, where a folder is needed";
          case IOException e -> null;
          default -> throw failure;
        };
    command.getErr().println("bench: " + (badInput == null ? failure : badInput));
    return badInput == null ? ExitCode.SOFTWARE : ExitCode.USAGE;
  }
}
