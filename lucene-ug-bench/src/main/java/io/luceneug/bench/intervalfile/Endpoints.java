package io.luceneug.bench.intervalfile;

import io.luceneug.bench.data.Intervals.Kind;
import io.luceneug.bench.intervalfile.Hints.DateOrder;
import io.luceneug.bench.intervalfile.Hints.DecimalMark;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.ToLongFunction;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;

/** Decides what kind of values a file's cells are, and encodes them. */
record Endpoints(Kind kind, ToLongFunction<Cell> encoder) {
  private static final String OR_EMPTY = "; leave a cell empty for no bound";

  /**
   * Looks at every cell, since any one may settle how the others are read.
   *
   * @param wanted the kind that the cells must be, or null for whichever they are
   */
  static Endpoints of(List<Cell> cells, Dialect dialect, Hints hints, @Nullable Kind wanted) {
    List<Cell> bounds = cells.stream().filter(cell -> !cell.isOpen()).toList();
    boolean areDates =
        wanted == null
            ? !bounds.isEmpty() && DateSyntax.isDate(bounds.getFirst().text())
            : wanted == Kind.DATES;
    return areDates ? dates(bounds, hints) : numbers(bounds, dialect, hints, wanted);
  }

  long encode(Cell cell) {
    if (cell.isOpen()) {
      return kind.open(cell.isStart());
    }
    return encoder.applyAsLong(cell);
  }

  private static Endpoints dates(List<Cell> cells, Hints hints) {
    var dates = new Convention<>(ways(DateOrder.values(), hints.dateOrder()), DateSyntax::parse);
    for (Cell cell : cells) {
      dates.learnFrom(cell, "a valid date, such as 2024-04-03 or 2024-04-03T09:30Z" + OR_EMPTY);
    }
    String remedy = "write dates as 2024-04-03, or give --date-order dmy or mdy";
    return new Endpoints(Kind.DATES, cell -> dates.read(cell, remedy));
  }

  private static Endpoints numbers(
      List<Cell> cells, Dialect dialect, Hints hints, @Nullable Kind wanted) {
    var numbers =
        new Convention<>(ways(DecimalMark.values(), hints.decimalMark()), NumberSyntax::parse);
    boolean hasComma = false;
    for (Cell cell : cells) {
      if (!NumberSyntax.isDigits(cell.text())) {
        boolean undecided = wanted == null && cell.equals(cells.getFirst());
        numbers.learnFrom(
            cell, (undecided ? "a number, or a date such as 2024-04-03" : "a number") + OR_EMPTY);
        hasComma |= cell.text().contains(",");
      }
    }
    // The locales that write 1.234 for a thousand and more put semicolons between cells.
    if (dialect != Dialect.SEMICOLON && !hasComma) {
      numbers.prefer(DecimalMark.POINT);
    }
    String remedy = "give --decimal-mark point or comma";
    Cell decimal =
        cells.stream().filter(c -> !isLong(read(numbers, c, remedy))).findFirst().orElse(null);
    if (decimal == null && wanted != Kind.DECIMALS) {
      return new Endpoints(Kind.INTEGERS, cell -> read(numbers, cell, remedy).longValueExact());
    }
    if (decimal != null && wanted == Kind.INTEGERS) {
      throw decimal.fault("is not an integer, as the documents' endpoints are");
    }
    return new Endpoints(Kind.DECIMALS, cell -> sortableDouble(cell, read(numbers, cell, remedy)));
  }

  private static BigDecimal read(
      Convention<DecimalMark, BigDecimal> numbers, Cell cell, String remedy) {
    if (NumberSyntax.isDigits(cell.text())) {
      return NumberSyntax.parse(cell.text(), DecimalMark.POINT)
          .orElseThrow(() -> cell.fault("is too large"));
    }
    return numbers.read(cell, remedy);
  }

  private static long sortableDouble(Cell cell, BigDecimal value) {
    double nearest = value.doubleValue();
    // An integer written out in full is meant exactly, so rounding it would be a misreading.
    if (Double.isInfinite(nearest)
        || (value.scale() == 0 && new BigDecimal(nearest).compareTo(value) != 0)) {
      throw cell.fault("has more digits than a double holds, in a file that needs doubles");
    }
    return NumericUtils.doubleToSortableLong(nearest);
  }

  /** So 120.0 is an integer: pandas writes it so in a column that has an empty cell. */
  private static boolean isLong(BigDecimal value) {
    return value.compareTo(BigDecimal.valueOf(value.longValue())) == 0;
  }

  private static <W> List<W> ways(W[] all, @Nullable W chosen) {
    return chosen == null ? List.of(all) : List.of(chosen);
  }
}
