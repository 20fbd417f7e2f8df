package io.luceneug.bench.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.luceneug.bench.Fixtures;
import io.luceneug.bench.dataset.SyntheticVectors;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class PaperCommandTest {
  /** Just enough for a segment to get a graph. */
  private static final int ROWS = 420;

  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();

  @BeforeClass
  public static void runEveryExperiment() throws IOException {
    for (String name : List.of("sift", "tracks")) {
      Path set = FOLDER.newFolder(name).toPath();
      Fixtures.writeFvecs(set.resolve("base.fvecs"), SyntheticVectors.clustered(ROWS, 8, 1));
      Fixtures.writeFvecs(set.resolve("query.fvecs"), SyntheticVectors.clustered(12, 8, 2));
      Fixtures.writeCsv(set.resolve("uniform.csv"), Fixtures.uniform(ROWS));
      Fixtures.writeCsv(set.resolve("visible.csv"), Fixtures.uniform(ROWS));
    }
    assertEquals("", paper(0, "--quick", "--warm-up=0", "--query-count=12", "--growth=420,1000"));
  }

  @Test
  public void everyMethodReachesTheRecallOnEveryQueryType() throws IOException {
    List<CSVRecord> rows = rows("search", "2.");
    assertEquals(
        List.of("IFANN", "ISANN", "RSANN", "all three", "RFANN", "all four"),
        distinct(rows, "workload"));
    assertTrue(distinct(rows, "method").containsAll(List.of("UG", "UG paper", "UG paper walk")));
    assertTrue(distinct(rows, "method").stream().anyMatch(name -> name.startsWith("JVector")));
    rows.forEach(row -> assertTrue(row.toString(), number(row, "recall") >= 0.95));
  }

  @Test
  public void shortAndLongWindowsMatchThePapersShares() throws IOException {
    List<CSVRecord> rows = rows("workloads", "3.");
    assertEquals(List.of("short", "long", "uniform", "mixed"), distinct(rows, "workload"));
    assertTrue(number(rows.get(0), "matches_percent") < 5);
    assertTrue(number(rows.get(1), "matches_percent") > 20);
  }

  @Test
  public void eachParameterChangesTheBuild() throws IOException {
    List<CSVRecord> rows = rows("sensitivity", "6.");
    assertEquals(5, distinct(rows, "parameter").size());
    for (String parameter : distinct(rows, "parameter")) {
      List<CSVRecord> own =
          rows.stream().filter(r -> r.get("parameter").equals(parameter)).toList();
      assertTrue(
          parameter,
          number(own.getFirst(), "distances_per_doc") < number(own.getLast(), "distances_per_doc"));
    }
  }

  @Test
  public void aWalkThatIgnoresTheBitsScoresMoreVectors() throws IOException {
    List<CSVRecord> rows = rows("search", "Edge bits");
    rows = rows.stream().filter(row -> row.get("workload").equals("within 50%")).toList();
    assertEquals("UG paper walk", rows.get(0).get("method"));
    assertEquals("UG paper walk, bits ignored", rows.get(1).get("method"));
    assertTrue(number(rows.get(0), "vectors_scored") < number(rows.get(1), "vectors_scored"));
  }

  @Test
  public void aGraphWithoutBitsServesOnlyTheWideWindows() throws IOException {
    List<CSVRecord> rows =
        rows("search", "Edge bits").stream()
            .filter(row -> row.get("method").equals("graph without bits"))
            .toList();
    assertTrue(number(rows.getLast(), "recall") >= 0.95);
    assertTrue(rows.stream().anyMatch(row -> row.get("note").equals("short of recall")));
  }

  @Test
  public void everyRouteReachesTheRecall() throws IOException {
    List<CSVRecord> rows =
        rows("search", "Routes").stream()
            .filter(row -> row.get("workload").equals("within 50%"))
            .toList();
    assertEquals(
        List.of(
            "UG",
            "scan of codes",
            "scan of clusters",
            "walk on codes",
            "UG paper",
            "walk on codes, paper's graph",
            "UG paper walk"),
        distinct(rows, "method"));
    rows.forEach(row -> assertTrue(row.toString(), number(row, "recall") >= 0.95));
  }

  @Test
  public void growthGoesBeyondTheRealVectors() throws IOException {
    List<CSVRecord> rows = rows("search", "7. sift 1,000");
    assertEquals("UG", rows.getFirst().get("method"));
    assertTrue(number(rows.getFirst(), "recall") >= 0.9);
  }

  @Test
  public void aMistakeGetsAMessageAndExitCodeTwo() {
    assertTrue(paper(2, "8").contains("no experiment '8'"));
    assertTrue(paper(2, "--sets=gist").contains("--sets must be among"));
    assertTrue(paper(2, "--size=0").contains("--size must be at least"));
  }

  /** Returns what the command wrote as errors. */
  private static String paper(int expectedStatus, String... arguments) {
    Path root = FOLDER.getRoot().toPath();
    Stream<String> common = Stream.of("paper", "--data=" + root, "--work=" + root, "--out=" + root);
    var err = new StringWriter();
    int status =
        Bench.commandLine()
            .setOut(new PrintWriter(Writer.nullWriter()))
            .setErr(new PrintWriter(err))
            .execute(Stream.concat(common, Stream.of(arguments)).toArray(String[]::new));
    assertEquals(err.toString(), expectedStatus, status);
    return err.toString();
  }

  private static List<CSVRecord> rows(String table, String section) throws IOException {
    String text = Files.readString(FOLDER.getRoot().toPath().resolve(table + ".csv"));
    return CSVParser.parse(text, CSVFormat.RFC4180.builder().setHeader().get()).stream()
        .filter(row -> row.get("section").startsWith(section))
        .toList();
  }

  private static List<String> distinct(List<CSVRecord> rows, String column) {
    return rows.stream().map(row -> row.get(column)).distinct().toList();
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
