package io.luceneug.examples.demo;

import io.luceneug.examples.AgentMemory;
import io.luceneug.examples.Availability;
import io.luceneug.examples.HybridSearch;
import io.luceneug.examples.LangChain4jRetrieval;
import io.luceneug.examples.PriceRanges;
import io.luceneug.examples.RetrievalAsOf;
import io.luceneug.examples.SpringAiRetrieval;
import io.luceneug.examples.VideoClips;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of {@code bin/demo}. */
@Command(
    name = "bin/demo",
    description = "Searches the JDK's classes by meaning and by the releases that had them.",
    footer = {"", "Example: bin/demo \"parse an XML document\" 8-11"})
public final class Demo implements Callable<Integer> {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "QUESTION",
      description = "What to look for. Default: \"${DEFAULT-VALUE}\".")
  private String question = "send an HTTP request";

  @Parameters(
      index = "1..*",
      paramLabel = "RELEASES",
      description = "One release, or the first and the last: 21, 11-17 or 11 17. Default: 9-17.")
  private List<String> releases = List.of("9-17");

  @Option(
      names = "--example",
      paramLabel = "NAME",
      description =
          "Run an example instead: as-of, agent-memory, availability, video-clips, price-ranges, langchain4j, spring-ai or hybrid.")
  private @Nullable String example;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final Path ctSym;
  private final EmbeddingCache cache;
  private final CommandLine commandLine;

  Demo(Path ctSym, Path cacheFolder) {
    this.ctSym = ctSym;
    this.cache = new EmbeddingCache(cacheFolder);
    this.commandLine = new CommandLine(this).setExpandAtFiles(false);
  }

  /** Runs the demo, keeping embeddings in the folder named by the property {@code demo.cache}. */
  public static void main(String[] args) {
    Path ctSym = Path.of(System.getProperty("java.home"), "lib", "ct.sym");
    Path cacheFolder = Path.of(System.getProperty("demo.cache", "target/embeddings"));
    System.exit(new Demo(ctSym, cacheFolder).commandLine().execute(args));
  }

  CommandLine commandLine() {
    return commandLine;
  }

  @Override
  public Integer call() {
    try {
      if (example == null) {
        searchClasses();
      } else {
        runExample(example);
      }
      return ExitCode.OK;
    } catch (IllegalArgumentException e) {
      return fail(ExitCode.USAGE, e.getMessage() + " See bin/demo --help.");
    } catch (IOException e) {
      return fail(ExitCode.SOFTWARE, e.toString());
    } catch (ExceptionInInitializerError | UnsatisfiedLinkError e) {
      return fail(
          ExitCode.SOFTWARE,
          "Could not load the embedding model, whose native code is for Linux, Windows on x86-64"
              + " and macOS on Apple silicon: "
              + (e.getCause() == null ? e : e.getCause()));
    }
  }

  private int fail(int exitCode, String message) {
    commandLine.getErr().println("bin/demo: " + message);
    return exitCode;
  }

  private void searchClasses() throws IOException {
    if (question.isBlank()) {
      throw new IllegalArgumentException("The question is empty.");
    }
    Releases window = Releases.parse(String.join(" ", releases));
    if (!Files.exists(ctSym)) {
      throw new NoSuchFileException(ctSym.toString(), null, "set JAVA_HOME to a full JDK");
    }
    List<JdkClass> classes = JdkClass.readAll(ctSym);
    Releases known =
        classes.stream().map(JdkClass::releases).reduce(Releases::spanWith).orElseThrow();
    if (!Relation.CONTAINS.test(known.interval(), window.interval())) {
      throw new IllegalArgumentException(
          "This JDK lists the classes of " + known + " only, which does not cover " + window + ".");
    }

    PrintWriter progress = commandLine.getErr();
    progress.printf(Locale.ROOT, "Read %,d classes of %s from %s%n", classes.size(), known, ctSym);
    List<float[]> vectors = cache.embed(classes.stream().map(JdkClass::description).toList());
    progress.println("Indexing each class with its releases...");
    try (var index = new ClassIndex(classes, vectors)) {
      new Report(index, commandLine.getOut()).print(question, window);
    }
  }

  private static void runExample(String name) throws IOException {
    String[] noArguments = {};
    switch (name) {
      case "agent-memory" -> AgentMemory.main(noArguments);
      case "as-of" -> RetrievalAsOf.main(noArguments);
      case "video-clips" -> VideoClips.main(noArguments);
      case "availability" -> Availability.main(noArguments);
      case "price-ranges" -> PriceRanges.main(noArguments);
      case "langchain4j" -> LangChain4jRetrieval.main(noArguments);
      case "spring-ai" -> SpringAiRetrieval.main(noArguments);
      case "hybrid" -> HybridSearch.main(noArguments);
      default -> throw new IllegalArgumentException("There is no example \"" + name + "\".");
    }
  }
}
