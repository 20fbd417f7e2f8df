package io.luceneug.bench.report;

import java.util.List;

/** One experiment's part of a report. */
public record Section(String title, List<Table> tables, List<Plot> plots) {
  public static Section of(String title, Table... tables) {
    return new Section(title, List.of(tables), List.of());
  }
}
