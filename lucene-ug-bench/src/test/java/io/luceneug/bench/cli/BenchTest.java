package io.luceneug.bench.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.luceneug.bench.Fixtures;
import io.luceneug.bench.dataset.SyntheticVectors;
import io.luceneug.bench.targets.Suite;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class BenchTest {
  private static final int ROWS = 600;
  private static final String FILES =
      "--vectors ~/sift/base.fvecs --queries ~/sift/query.fvecs --intervals ~/sift/uniform.csv";
  private static final String BRIEFLY = " --work ~/work --out ~/out --warm-up 0 --query-count 10";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Path root;

  private record Result(int status, String out, String err) {}

  @Before
  public void writeDataSets() throws IOException {
    root = folder.getRoot().toPath();
    for (String name : List.of("sift", "fashion", "tracks", "changes")) {
      Path set = folder.newFolder(name).toPath();
      Fixtures.writeFvecs(set.resolve("base.fvecs"), SyntheticVectors.clustered(ROWS, 16, 1));
      Fixtures.writeFvecs(set.resolve("query.fvecs"), SyntheticVectors.clustered(10, 16, 2));
      for (String intervals : List.of("uniform", "points", "lifetimes", "visible", "current")) {
        Fixtures.writeCsv(set.resolve(intervals + ".csv"), Fixtures.uniform(ROWS));
      }
    }
  }

  @Test
  public void compareReportsEveryMethodOnEveryWorkload() throws IOException {
    Result result = bench("compare " + FILES + BRIEFLY);
    assertEquals(result.err, 0, result.status);
    List<CSVRecord> rows = csv("search");
    for (String method :
        List.of(
            "UG",
            "UG, defaults",
            "usual filter",
            "ACORN filter",
            "filter afterwards",
            "exact scan")) {
      assertEquals(
          method, 5, rows.stream().filter(row -> row.get("method").equals(method)).count());
    }
    assertEquals(
        5,
        rows.stream()
            .filter(row -> row.get("method").matches("stock .-bit, .*"))
            .map(row -> row.get("workload"))
            .distinct()
            .count());
    for (CSVRecord row : rows) {
      if (List.of("UG", "usual filter").contains(row.get("method"))) {
        assertTrue(number(row, "recall") >= 0.95);
        assertTrue(number(row, "vectors_scored") > 0);
        assertTrue(number(row, "p50_ms") <= number(row, "p99_ms"));
      }
    }
    assertEquals(30, number(csv("summary").getFirst(), "matches_percent"), 0.2);
  }

  @Test
  public void compareTakesTheUsersWindowsAndOptions() throws IOException {
    Files.writeString(root.resolve("mine.csv"), "from;to\n0;\n");
    Result result =
        bench(
            "compare "
                + FILES
                + BRIEFLY
                + " --windows ~/mine.csv --relation within --similarity cosine -k 3 --recall 0.9"
                + " --segments 2 --quantization 8 --threads 2 --limit 300 --no-plots");
    assertEquals(result.err, 0, result.status);
    CSVRecord summary = csv("summary").getFirst();
    assertEquals("base.fvecs 300, uniform.csv", summary.get("section"));
    assertEquals("within mine.csv", summary.get("workload"));
    assertEquals(100, number(summary, "matches_percent"), 0);
    assertEquals("UG 8-bit", csv("indexes").getFirst().get("index"));
    assertEquals(2, number(csv("indexes").getFirst(), "segments"), 0);
  }

  @Test
  public void aLiveIndexWithoutCodesReachesTheRecall() throws IOException {
    Result result = bench("compare " + FILES + BRIEFLY + " --live --quantization 0 --no-plots");
    assertEquals(result.err, 0, result.status);
    assertEquals("UG floats", csv("indexes").getFirst().get("index"));
    assertEquals(0, number(csv("indexes").getFirst(), "code_bytes_per_doc"), 0);
    assertTrue(number(csv("search").getFirst(), "recall") >= 0.95);
    assertEquals("UG floats, our merge policy", csv("variants").getFirst().get("index"));
  }

  /** A hit of another tenant would stop the run. */
  @Test
  public void compareSearchesEachSizeOfTenantWithAndWithoutPartitions() throws IOException {
    var file = new StringBuilder("start,end,Customer\n");
    for (int row = 0; row < ROWS; row++) {
      file.append("0,9,").append(row < 300 ? "=large" : row < 500 ? row % 10 : "").append('\n');
    }
    Files.writeString(root.resolve("sift/uniform.csv"), file);
    Files.writeString(root.resolve("all.csv"), "start,end\n0,9\n");
    String options = " --tenant-column customer --windows ~/all.csv --relation within --no-plots";
    Result result = bench("compare " + FILES + BRIEFLY + options);
    assertEquals(result.err, 0, result.status);
    List<CSVRecord> summary =
        csv("summary").stream().filter(row -> row.get("workload").startsWith("within")).toList();
    assertEquals(
        List.of("within all.csv, tenant of 300", "within all.csv, tenant of 20", "within all.csv"),
        summary.stream().map(row -> row.get("workload")).toList());
    assertEquals(
        List.of(300L, 20L, 600L),
        summary.stream()
            .map(row -> Math.round(number(row, "matches_percent") * ROWS / 100))
            .toList());
    assertEquals(
        List.of("UG partitioned", "UG", "stock"),
        csv("indexes").stream().map(row -> row.get("index")).distinct().toList());
    try (Stream<Path> files = Files.walk(root)) {
      List<Path> partitioned = new ArrayList<>();
      for (Path info : files.filter(path -> path.toString().endsWith(".si")).toList()) {
        if (Files.readString(info, StandardCharsets.ISO_8859_1)
            .contains("luceneug.partitionedBy")) {
          partitioned.add(info);
        }
      }
      assertFalse(partitioned.isEmpty());
    }
    for (CSVRecord row : csv("search")) {
      if (row.get("method").startsWith("UG")) {
        assertTrue(row.toString(), number(row, "recall") >= 0.95);
      }
    }
  }

  @Test
  public void intervalsPrintsTheLargestTenants() throws IOException {
    Files.writeString(root.resolve("own.csv"), "user,start,end\na,1,2\nb,1,2\n,1,2\nb,1,2\n");
    assertEquals(
        List.of("tenants: 2", "rows of 'b': 2", "rows of no tenant: 1"),
        bench("intervals ~/own.csv --rows 1 --tenant-column user")
            .out
            .lines()
            .toList()
            .subList(3, 6));
  }

  @Test
  public void aBuildRatioIsShownOnlyForIndexesBuiltInTurn() throws IOException {
    String compare = "compare " + FILES + BRIEFLY + " --relation overlaps --no-plots";
    for (int run = 0; run < 2; run++) {
      bench(compare);
      assertTrue(number(csv("indexes").getFirst(), "cpu_ratio") > 0);
    }
    bench(compare + " --quantization 8");
    assertEquals("", csv("indexes").getFirst().get("cpu_ratio"));
  }

  @Test
  public void avx2LowersOnlyTheMeanSpeedRatios() throws IOException {
    bench("targets changes --avx2 --data ~" + BRIEFLY);
    List<CSVRecord> targets = csv("targets");
    assertEquals(14 * 2 / 3.0, number(targets.get(0), "target"), 1e-3);
    assertEquals(11 * 2 / 3.0, number(targets.get(1), "target"), 1e-3);
    assertEquals(2, number(targets.get(2), "target"), 0);
  }

  @Test
  public void everySuiteMeasuresItsTargetsAndTheExitCodeTellsOfAMiss() throws IOException {
    Result result = bench("targets all --data ~ --limit " + ROWS + BRIEFLY);
    List<CSVRecord> targets = csv("targets");
    assertEquals(
        result.err,
        Stream.of(Suite.values()).map(suite -> "Targets: " + suite).toList(),
        targets.stream().map(row -> row.get("section")).distinct().toList());
    boolean missed = targets.stream().anyMatch(row -> row.get("result").equals("MISSED"));
    assertEquals(missed ? 3 : 0, result.status);
  }

  @Test
  public void intervalsPrintsTheCountTheKindAndTheFirstRows() throws IOException {
    Files.writeString(root.resolve("prices.csv"), "Start;End\n1,5;2\n3;\n4;5\n");
    assertEquals(
        List.of(
            "count: 3", "kind: double", "open-ended: 1", "start,end", "1.5,2.0", "3.0,Infinity"),
        bench("intervals ~/prices.csv --rows 2").out.lines().toList());
  }

  @Test
  public void aMistakeGetsAMessageAndExitCodeTwo() throws IOException {
    assertMistake("bin/make-datasets", "--data ~/nowhere" + BRIEFLY);
    assertMistake("no suite 'fast'", "targets fast");
    assertMistake("absent.csv: no such file", "intervals ~/absent.csv");
    assertMistake("--intervals", "compare --vectors ~/sift/base.fvecs");
    assertMistake("--recall", "compare " + FILES + " --recall 95");
    assertMistake("--quantization", "compare " + FILES + " --quantization 3");
    assertMistake("--segments", "compare " + FILES + " --segments 601");
    assertMistake("--live", "compare " + FILES + " --segments 2 --live");
    assertMistake("no column 'user'", "compare " + FILES + " --tenant-column user");
    String late = "start,end,user\n" + "1,2,\n".repeat(ROWS - 1) + "1,2,a\n";
    Files.writeString(root.resolve("sift/uniform.csv"), late);
    assertMistake("raise --limit", "compare " + FILES + " --tenant-column user --limit 10");
    Fixtures.writeCsv(root.resolve("sift/uniform.csv"), Fixtures.uniform(ROWS + 1));
    assertMistake("601 intervals", "compare " + FILES + " --limit 10");
  }

  private void assertMistake(String message, String arguments) {
    Result result = bench(arguments);
    assertEquals(result.err, 2, result.status);
    assertTrue(result.err, result.err.contains(message));
    assertFalse(result.err, result.err.contains("Exception"));
  }

  /** Runs a command line, in which a tilde is the test's folder. */
  private Result bench(String arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] args =
        Stream.of(arguments.split(" ", -1))
            .map(argument -> argument.replace("~", root.toString()))
            .toArray(String[]::new);
    int status =
        Bench.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(Bench.withDefaultCommand(args));
    return new Result(status, out.toString(), err.toString());
  }

  private List<CSVRecord> csv(String table) throws IOException {
    String text = Files.readString(root.resolve("out").resolve(table + ".csv"));
    return CSVParser.parse(text, CSVFormat.RFC4180.builder().setHeader().get()).getRecords();
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
