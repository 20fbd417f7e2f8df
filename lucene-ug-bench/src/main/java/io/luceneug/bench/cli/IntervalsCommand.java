package io.luceneug.bench.cli;

import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.data.Tenants.Tenant;
import io.luceneug.bench.intervalfile.IntervalFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.lucene.util.NumericUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "intervals", description = "Shows how an interval file is read.")
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
final class IntervalsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "CSV or TSV, with a start and an end in each row.")
  Path file;

  @Option(
      names = "--rows",
      paramLabel = "N",
      description = "How many rows and tenants to print. Default: ${DEFAULT-VALUE}.")
  int rows = 10;

  @Mixin ColumnOptions columns = new ColumnOptions();

  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    RunOptions.require(rows >= 0, "--rows must be at least 0");
    IntervalFile.Contents contents = columns.read(file);
    Intervals intervals = contents.intervals();
    Intervals.Kind kind = intervals.kind();
    PrintWriter out = spec.commandLine().getOut();
    out.println("count: " + intervals.size());
    out.println(
        switch (kind) {
          case INTEGERS -> "kind: long";
          case DECIMALS -> "kind: double";
          case DATES -> "kind: long (dates, as milliseconds since 1970-01-01T00:00Z)";
        });
    out.println(
        "open-ended: "
            + IntStream.range(0, intervals.size())
                .filter(row -> kind.isOpen(intervals.start(row)) || kind.isOpen(intervals.end(row)))
                .count());
    if (contents.tenants() != null) {
      printTenants(out, contents.tenants().largestFirst(), intervals.size());
    }
    out.println("start,end");
    for (int row = 0; row < Math.min(rows, intervals.size()); row++) {
      out.println(number(kind, intervals.start(row)) + "," + number(kind, intervals.end(row)));
    }
    return ExitCode.OK;
  }

  private void printTenants(PrintWriter out, List<Tenant> tenants, int count) {
    out.println("tenants: " + tenants.size());
    for (Tenant tenant : tenants.subList(0, Math.min(rows, tenants.size()))) {
      out.println("rows of '" + tenant.name().replaceAll("\\p{Cc}", "?") + "': " + tenant.size());
    }
    out.println("rows of no tenant: " + (count - tenants.stream().mapToInt(Tenant::size).sum()));
  }

  private static String number(Intervals.Kind kind, long endpoint) {
    if (kind != Intervals.Kind.DECIMALS) {
      return Long.toString(endpoint);
    }
    double value = NumericUtils.sortableLongToDouble(endpoint);
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).toPlainString()
        : Double.toString(value);
  }
}
