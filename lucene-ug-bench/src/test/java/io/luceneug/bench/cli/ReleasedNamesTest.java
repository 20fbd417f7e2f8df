package io.luceneug.bench.cli;

import static org.junit.Assert.assertEquals;

import io.luceneug.bench.jmh.KernelBenchmark;
import io.luceneug.bench.jmh.SearchBenchmark;
import io.luceneug.bench.paper.Experiment;
import io.luceneug.bench.paper.Study;
import io.luceneug.bench.targets.Suite;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.Test;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/**
 * Users' scripts hold the names that any release's manual gave. Add to these lists, and never take
 * from them.
 */
public class ReleasedNamesTest {
  private static final String OF_EVERY_RUN =
      "--help --limit --query-count --warm-up --work --out --rebuild ";
  private static final String OF_INTERVAL_FILES =
      "--start-column --end-column --date-order --decimal-mark ";

  @Test
  public void everyCommandKeepsItsOptions() {
    assertOptions(
        "compare",
        OF_EVERY_RUN
            + OF_INTERVAL_FILES
            + "--vectors --queries --intervals --similarity -k --recall --relation --windows"
            + " --segments --live --quantization --threads --jvector --no-plots");
    assertOptions("intervals", OF_INTERVAL_FILES + "--help");
    assertOptions("targets", OF_EVERY_RUN + "--data --plots --avx2 --jvector");
    assertOptions("paper", OF_EVERY_RUN + "--data --quick --size --sets --growth");
  }

  @Test
  public void everySuiteKeepsItsName() {
    assertKept(
        "quick million changes one-segment distributions ten-segments live live-filter churn filter"
            + " plain time versions sets langchain4j spring-ai quantization indexing indexing-live"
            + " indexing-million refresh merge heap cold-floats cold",
        Stream.of(Suite.values()).map(Suite::toString).toList());
  }

  @Test
  public void everyExperimentAndDataSetKeepsItsName() {
    assertKept(
        "1 2 3 4 5 6 7 bits routes",
        Stream.of(Experiment.values()).map(Experiment::toString).toList());
    assertKept("sift tracks changes fashion wide", Study.SETS);
  }

  /** JMH finds a benchmark by the names of its class and its method. */
  @Test
  public void everyMicrobenchmarkKeepsItsNameAndItsParameters() {
    List<Method> benchmarks =
        Stream.of(SearchBenchmark.class, KernelBenchmark.class)
            .flatMap(type -> Stream.of(type.getMethods()))
            .filter(method -> method.isAnnotationPresent(Benchmark.class))
            .toList();
    assertKept(
        "SearchBenchmark.narrowBeam:relation SearchBenchmark.wideBeam:relation"
            + " SearchBenchmark.scan:relation KernelBenchmark.select:vectorBits"
            + " KernelBenchmark.row:vectorBits KernelBenchmark.row:dimension"
            + " KernelBenchmark.row:levelBits"
            + " KernelBenchmark.sketch:vectorBits KernelBenchmark.sketch:dimension"
            + " KernelBenchmark.block:vectorBits KernelBenchmark.block:dimension"
            + " KernelBenchmark.centroid:vectorBits KernelBenchmark.centroid:dimension",
        benchmarks.stream().flatMap(ReleasedNamesTest::withEachParameter).toList());
  }

  private static Stream<String> withEachParameter(Method benchmark) {
    Class<?> owner = benchmark.getDeclaringClass();
    return Stream.concat(Stream.of(owner), Stream.of(benchmark.getParameterTypes()))
        .flatMap(state -> Stream.of(state.getFields()))
        .filter(field -> field.isAnnotationPresent(Param.class))
        .map(Field::getName)
        .map(parameter -> owner.getSimpleName() + "." + benchmark.getName() + ":" + parameter);
  }

  private static void assertOptions(String command, String released) {
    var found = Objects.requireNonNull(Bench.commandLine().getSubcommands().get(command), command);
    assertKept(released, found.getCommandSpec().optionsMap().keySet());
  }

  private static void assertKept(String released, Collection<String> today) {
    assertEquals(
        "released names that are gone",
        List.of(),
        Stream.of(released.split(" ")).filter(name -> !today.contains(name)).toList());
  }
}
