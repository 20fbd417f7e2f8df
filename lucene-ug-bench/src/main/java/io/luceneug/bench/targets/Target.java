package io.luceneug.bench.targets;

import static io.luceneug.bench.report.Table.Column.number;
import static io.luceneug.bench.report.Table.Column.text;

import io.luceneug.bench.report.Table;
import java.util.List;

/** A figure beside the bound that it should keep. One that could not be measured is NaN. */
public record Target(String what, String data, double measured, boolean isFloor, double bound) {
  static Target atLeast(double bound, String what, String data, double measured) {
    return new Target(what, data, measured, true, bound);
  }

  static Target atMost(double bound, String what, String data, double measured) {
    return new Target(what, data, measured, false, bound);
  }

  public boolean isMet() {
    return isFloor ? measured >= bound : measured <= bound;
  }

  public static Table table(List<Target> targets) {
    Table table =
        Table.of(
            "targets",
            text("What"),
            text("Data"),
            number("Measured", 3),
            text("Must be"),
            number("Target", 3),
            text("Result"));
    for (Target target : targets) {
      table.add(
          target.what,
          target.data,
          target.measured,
          target.isFloor ? "at least" : "at most",
          target.bound,
          target.isMet() ? "met" : "MISSED");
    }
    return table;
  }
}
