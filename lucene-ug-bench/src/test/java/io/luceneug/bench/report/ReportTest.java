package io.luceneug.bench.report;

import static io.luceneug.bench.report.Table.Column.number;
import static io.luceneug.bench.report.Table.Column.text;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ReportTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Path root;

  @Before
  public void write() throws IOException {
    root = folder.getRoot().toPath();
    Table table = Table.of("speed", text("Name"), number("Queries/s", 0));
    table.add("=1+1", 1234.5);
    table.add("a, \"b\"", Double.NaN);
    new Report(root, Map.of(), new PrintWriter(Writer.nullWriter()))
        .add(Section.of("<script>", table));
  }

  @Test
  public void csvKeepsTextAsTextAndNumbersUnformatted() throws IOException {
    assertEquals(
        List.of(
            "section,name,queries_per_s", "<script>,'=1+1,1234.5", "<script>,\"a, \"\"b\"\"\","),
        Files.readAllLines(root.resolve("speed.csv")));
  }

  @Test
  public void jsonHasNullForWhatWasNotMeasured() throws IOException {
    JsonElement report = JsonParser.parseString(Files.readString(root.resolve("report.json")));
    assertEquals(
        JsonParser.parseString(
            """
            [{"title": "<script>", "plots": [], "speed": [
              {"name": "=1+1", "queries_per_s": 1234.5},
              {"name": "a, \\"b\\"", "queries_per_s": null}]}]"""),
        report.getAsJsonObject().get("sections"));
  }

  @Test
  public void htmlEscapesNames() throws IOException {
    String page = Files.readString(root.resolve("report.html"));
    assertTrue(page.contains("<h2>&lt;script&gt;</h2>"));
    assertFalse(page.contains("<script"));
  }
}
