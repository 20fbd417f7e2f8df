package io.luceneug.bench.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Writes the whole report, with the points of its plots, as one JSON object. */
final class JsonReport {
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping().create();

  private JsonReport() {}

  static void write(Map<String, String> conditions, List<Section> sections, Path file)
      throws IOException {
    var array = new JsonArray();
    sections.forEach(section -> array.add(json(section)));
    var report = new JsonObject();
    report.add("conditions", GSON.toJsonTree(conditions));
    report.add("sections", array);
    Files.writeString(file, GSON.toJson(report) + "\n");
  }

  private static JsonObject json(Section section) {
    var json = new JsonObject();
    json.addProperty("title", section.title());
    section.tables().forEach(table -> json.add(table.name(), json(table)));
    var plots = new JsonArray();
    section.plots().forEach(plot -> plots.add(json(plot)));
    json.add("plots", plots);
    return json;
  }

  private static JsonArray json(Table table) {
    var rows = new JsonArray();
    for (List<Object> cells : table.rows()) {
      var row = new JsonObject();
      for (int i = 0; i < cells.size(); i++) {
        Object cell = cells.get(i);
        row.add(table.columns().get(i).key(), GSON.toJsonTree(Table.isMissing(cell) ? null : cell));
      }
      rows.add(row);
    }
    return rows;
  }

  private static JsonObject json(Plot plot) {
    var json = new JsonObject();
    json.addProperty("title", plot.title());
    json.addProperty("x", plot.x().label());
    json.addProperty("y", plot.y().label());
    json.add("lines", GSON.toJsonTree(plot.lines()));
    return json;
  }
}
