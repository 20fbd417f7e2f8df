package io.luceneug.bench.report;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes one page that needs no other file. The template escapes every value. */
final class HtmlReport {
  private static final String TEMPLATE = "io/luceneug/bench/report/report.html.mustache";

  private HtmlReport() {}

  static void write(
      Map<String, String> conditions, List<Section> sections, Map<Plot, byte[]> images, Path file)
      throws IOException {
    Map<String, Object> page =
        Map.of(
            "conditions",
            conditions.entrySet().stream()
                .map(entry -> Map.of("name", entry.getKey(), "value", entry.getValue()))
                .toList(),
            "sections",
            sections.stream().map(section -> view(section, images)).toList());
    try (Writer out = Files.newBufferedWriter(file)) {
      new DefaultMustacheFactory().compile(TEMPLATE).execute(out, page);
    }
  }

  private static Map<String, Object> view(Section section, Map<Plot, byte[]> images) {
    Base64.Encoder base64 = Base64.getEncoder();
    return Map.of(
        "title",
        section.title(),
        "tables",
        section.tables().stream().map(HtmlReport::view).toList(),
        "plots",
        section.plots().stream()
            .filter(images::containsKey)
            .map(p -> Map.of("alt", p.title(), "png", base64.encodeToString(images.get(p))))
            .toList());
  }

  private static Map<String, Object> view(Table table) {
    return Map.of(
        "headings",
        cells(table, table.columns().stream().map(Table.Column::heading).toList()),
        "rows",
        table.rows().stream().map(row -> Map.of("cells", cells(table, table.show(row)))).toList());
  }

  private static List<Map<String, Object>> cells(Table table, List<String> texts) {
    return IntStream.range(0, texts.size())
        .mapToObj(
            i ->
                Map.<String, Object>of(
                    "text", texts.get(i), "numeric", table.columns().get(i).isNumeric()))
        .toList();
  }
}
