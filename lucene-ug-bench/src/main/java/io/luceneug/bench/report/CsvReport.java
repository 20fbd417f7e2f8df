package io.luceneug.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes a CSV file for each name of table, with the section in its first column. */
final class CsvReport {
  private static final Pattern FORMULA = Pattern.compile("^\\s*[=+\\-@]");

  private CsvReport() {}

  static void write(List<Section> sections, Path folder) throws IOException {
    Map<String, List<List<String>>> files = new LinkedHashMap<>();
    for (Section section : sections) {
      for (Table table : section.tables()) {
        var rows = files.computeIfAbsent(table.name(), name -> new ArrayList<>());
        if (rows.isEmpty()) {
          rows.add(row("section", table.columns().stream().map(Table.Column::key).toList()));
        }
        table.rows().forEach(cells -> rows.add(row(section.title(), cells)));
      }
    }
    for (var file : files.entrySet()) {
      var writer = Files.newBufferedWriter(folder.resolve(file.getKey() + ".csv"), UTF_8);
      try (var printer = new CSVPrinter(writer, CSVFormat.RFC4180)) {
        printer.printRecords(file.getValue());
      }
    }
  }

  private static List<String> row(String first, List<?> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).map(CsvReport::cell).toList();
  }

  private static String cell(Object cell) {
    if (Table.isMissing(cell)) {
      return "";
    }
    if (cell instanceof Double number) {
      return BigDecimal.valueOf(number).round(MathContext.DECIMAL32).toPlainString();
    }
    // A spreadsheet would run a file name such as "=1+1.csv" as a formula.
    return cell instanceof String text && FORMULA.matcher(text).find()
        ? "'" + text
        : cell.toString();
  }
}
