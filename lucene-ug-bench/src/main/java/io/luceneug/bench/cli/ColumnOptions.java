package io.luceneug.bench.cli;

import io.luceneug.bench.intervalfile.Hints;
import io.luceneug.bench.intervalfile.IntervalFile;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what an interval file leaves open. */
final class ColumnOptions {
  @Option(
      names = "--start-column",
      paramLabel = "NAME",
      description = "The header of the starts. Default: start, from, valid_from or the like.")
  @Nullable String start;

  @Option(
      names = "--end-column",
      paramLabel = "NAME",
      description = "The header of the ends. Default: end, to, valid_to or the like.")
  @Nullable String end;

  @Option(
      names = "--tenant-column",
      paramLabel = "NAME",
      description = "The header of a column that names each row's tenant. Default: no tenants.")
  @Nullable String tenant;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "How to read 03/04/2024, if no other date in the file tells.")
  Hints.@Nullable DateOrder dateOrder;

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "How to read 1,234, if no other number in the file tells.")
  Hints.@Nullable DecimalMark decimalMark;

  IntervalFile.Contents read(Path file) throws IOException {
    return IntervalFile.read(file, hints(), tenant);
  }

  Hints hints() {
    return new Hints(start, end, dateOrder, decimalMark);
  }
}
