package io.luceneug.bench.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Prints a section as aligned columns. */
final class TextReport {
  private TextReport() {}

  static void print(Section section, PrintWriter out) {
    out.printf("%n== %s ==%n", section.title());
    section.tables().forEach(table -> print(table, out));
    out.flush();
  }

  private static void print(Table table, PrintWriter out) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(table.columns().stream().map(Table.Column::heading).toList());
    table.rows().forEach(row -> lines.add(table.show(row)));
    out.println();
    for (List<String> cells : lines) {
      var line = new StringBuilder();
      for (int i = 0; i < cells.size(); i++) {
        String padding = " ".repeat(width(lines, i) - cells.get(i).length());
        boolean alignRight = table.columns().get(i).isNumeric();
        line.append(alignRight ? padding + cells.get(i) : cells.get(i) + padding).append("  ");
      }
      out.println(line.toString().stripTrailing());
    }
  }

  private static int width(List<List<String>> lines, int column) {
    return lines.stream().mapToInt(cells -> cells.get(column).length()).max().orElse(0);
  }
}
