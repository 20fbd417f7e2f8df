package io.luceneug.bench.intervalfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.bench.data.InputException;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.data.Intervals.Kind;
import io.luceneug.bench.data.Tenants;
import io.luceneug.bench.intervalfile.Hints.DateOrder;
import io.luceneug.bench.intervalfile.Hints.DecimalMark;
import io.luceneug.interval.Interval;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class IntervalFileTest {
  private static final List<Interval> CLEAN =
      List.of(Interval.of(-5, 10), Interval.of(1200, 3400000), Interval.from(7));

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void readsEveryEncoding() throws IOException {
    String text = "start,end,note\n-5,10,café\n1200,3400000,\n7,,\n";
    for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      assertEquals(name, CLEAN, read(("\ufeff" + text).getBytes(Charset.forName(name))));
    }
    for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
      assertEquals(name, CLEAN, read(text.getBytes(Charset.forName(name))));
    }
  }

  @Test
  public void readsEveryLayoutAsTheCleanFile() throws IOException {
    for (String text :
        List.of(
            "start\tend\n-5\t10\n1200\t3400000\n7\t",
            "START;End\r\n-5;10\r\n1200;3400000\r\n7;\r\n",
            "start|end\r-5|10\r1200|3400000\r7|\r",
            "sep=;\nstart;end\n-5;10\n1200;3400000\n7;\n",
            "Clips from start to end\n\"2024\" export, final\n\nstart,end\n-5,10\n1200,3400000\n7,",
            "start,end\n\n-5,10\n,\n  \n# later\n1200,3400000\nstart,end\n7,\n,,\n",
            "id,Valid To,note,valid_from\n1,10,\"a,\nb\",-5\n2,3400000,,1200\n3,NULL,,7\n",
            "from,start,to,end\n0,-5,0,10\n0,1200,0,3400000\n0,7,0,inf\n",
            " start , end \n \"-5\" ,\u00a010\n1200 , 3400000,\n7, \n",
            "-5,10\n1200,3400000\n7,\n",
            "```csv\nstart,end,note\n(5),１０,a\0b\n1200,3400000,\n7,,\n```\n",
            "# start end\n-5.0e+00 1.0e+01\n1.2e+03  3.4e+06\n7.0e+00 inf\n",
            "start,end\n−5,10.0\n\"1,200\",\"3,400,000\"\n+7,\n",
            "start;end\n-5;10,00 €\n1.200;3.400.000\n7;\n",
            "start;end\n-5;10\n1 200;3'400'000\n7;\n")) {
      assertEquals(text, CLEAN, read(text));
    }
  }

  @Test
  public void oneFractionMakesEveryEndpointADouble() throws IOException {
    var expected =
        List.of(
            Interval.ofDoubles(1.234, 2.5),
            Interval.ofDoubles(Double.NEGATIVE_INFINITY, 3),
            Interval.ofDoubles(3, Double.POSITIVE_INFINITY));
    assertEquals(expected, read("start,end\n1.234,2.5\n,3\n3,\n"));
    assertEquals(expected, read("start;end\n1,234;2,5\n-inf;3\n3;\n"));
  }

  @Test
  public void longsKeepEveryDigit() throws IOException {
    assertEquals(
        List.of(Interval.of(Long.MIN_VALUE + 1, Long.MAX_VALUE - 1)),
        read("start,end\n-9223372036854775807,9223372036854775806\n"));
    assertRefused("start,end\n0.5,9007199254740993\n", 2, "more digits");
    assertRefused("start,end\n0,9223372036854775809\n", 2, "more digits");
    assertRefused("start,end\n0,1e999\n", 2, "more digits");
  }

  @Test
  public void datesAreEpochMillisecondsInUtcUnlessTheySayOtherwise() throws IOException {
    var expected =
        List.of(
            Interval.of(
                Instant.parse("2024-04-03T00:00:00Z"), Instant.parse("2024-04-25T13:30:00.250Z")));
    for (String row :
        List.of(
            "2024-04-03;2024-04-25T13:30:00.25Z",
            "2024-04-03 00:00;2024-04-25 15:30:00.250+02:00",
            "2024/4/3;2024-04-25 13:30:00,250999 UTC",
            "03.04.2024;25.04.2024 13:30:00.25",
            "4/3/2024 12:00 AM;4/25/2024 1:30:00.25 PM",
            "3-Apr-2024;April 25, 2024 08:30:00.25-0500")) {
      assertEquals(row, expected, read("start;end\n" + row));
    }
  }

  @Test
  public void whatIsAmbiguousIsRefusedUntilAnOptionSettlesIt() throws IOException {
    String dates = "start,end\n2024-01-01,\n03/04/2024,\n";
    assertRefused(dates, 3, "--date-order");
    assertEquals(
        Instant.parse("2024-03-04T00:00:00Z").toEpochMilli(),
        IntervalFile.read(write(dates), new Hints(null, null, DateOrder.MDY, null)).start(1));

    String numbers = "start;end\n1;1.234\n";
    assertRefused(numbers, 2, "--decimal-mark");
    assertRefused("start,end\n1,\"1,234\"\n", 2, "--decimal-mark");
    assertEquals(
        1234,
        IntervalFile.read(write(numbers), new Hints(null, null, null, DecimalMark.COMMA)).end(0));

    String columns = "born,id,died\n1,2,3\n";
    assertRefused(columns, 2, "--start-column");
    assertEquals(
        Interval.of(1, 3),
        IntervalFile.read(write(columns), new Hints("Born", "died", null, null)).get(0));
    assertRefused("id,start\n1,2\n", 2, "--start-column");
    assertRefused("start,end,Start\n1,2,3\n", 1, "--start-column");
  }

  @Test
  public void aFaultIsNamedWithItsLine() throws IOException {
    assertRefused("Title\n\nstart,end\n1,2\n\n9,3\n", 6, "the start '9' is after the end '3'");
    assertRefused("start,end,note\n1,2,\"a\nb\"\n1,soon,\n", 4, "'soon' is not a number");
    assertRefused("start,end\n1,NaN\n", 2, "'NaN' is not a number");
    assertRefused("start,end\ninf,\n", 2, "'inf' is not a number");
    assertRefused("start,end\n1,2\n3", 3, "cut short");
    assertRefused("start,end\n1,5,2,5\n", 2, "4 cells");
    assertRefused("start,end\n1,2\n\"3,4\n", 3, "not closed");
    assertRefused("start,end\n2023-02-29,\n", 2, "not a valid date");
    assertRefused("start,end\n2024-01-01,20240102\n", 2, "not a valid date");
    assertRefused("start,end\n13/01/2024,\n01/14/2024,\n", 3, "same way as line 2");
    assertRefused("start;end\n1,5;2\n1.5;2\n", 3, "same way as line 2");
  }

  @Test
  public void aFileWithoutIntervalsIsRefused() {
    for (String text : List.of("", "start,end\n", "just words\n", "PK\3\4\0\0workbook")) {
      assertThrows(text, InputException.class, () -> read(text));
    }
  }

  @Test
  public void windowsTakeTheKindOfTheDocuments() throws IOException {
    Path whole = write("start,end\n1,2\n");
    Path fractional = write("start,end\n1,2.5\n");
    assertEquals(
        Interval.ofDoubles(1, 2),
        IntervalFile.readWindows(whole, Hints.NONE, Kind.DECIMALS).get(0));
    assertThrows(
        InputException.class, () -> IntervalFile.readWindows(whole, Hints.NONE, Kind.DATES));
    assertThrows(
        InputException.class,
        () -> IntervalFile.readWindows(fractional, Hints.NONE, Kind.INTEGERS));
  }

  @Test
  public void aTenantIsTheTextOfItsCell() throws IOException {
    assertEquals(
        List.of("007", "7", "", "Acme; Ltd", "caf\u00e9", "null"),
        tenants(
            """
            Tenant ID;start;end
            007;1;2
             7 ;1;2

            ;1;2
            "Acme; Ltd";1;2
            Tenant ID;start;end
            cafe\u0301;;
            null;1;2
            """,
            "tenant_id"));
  }

  @Test
  public void anUnusableColumnOfTenantsIsRefusedWithItsCause() {
    assertTenantsRefused("1,2\n", "user", "it has no header");
    assertTenantsRefused("start,end,id\n1,2,a\n", "user", "it has ['start', 'end', 'id']");
    assertTenantsRefused("user,start,end,User\na,1,2,b\n", "user", "line 1: several columns");
    assertTenantsRefused("start,end\n1,2\n", "end", "holds endpoints");
    assertTenantsRefused("start,end,user\n1,2,a\n1,2\n", "user", "line 3: the row ends before");
    assertTenantsRefused("start,end,user\n1,2,\n", "user", "empty in every row");
    assertTenantsRefused("start,end,user\n1,2," + "é".repeat(20_000), "user", "32766 bytes");
  }

  private void assertTenantsRefused(String text, String column, String cause) {
    String message = assertThrows(InputException.class, () -> tenants(text, column)).getMessage();
    assertTrue(message, message.contains(cause));
  }

  private List<String> tenants(String text, String column) throws IOException {
    IntervalFile.Contents read = IntervalFile.read(write(text), Hints.NONE, column);
    Tenants tenants = Objects.requireNonNull(read.tenants());
    return IntStream.range(0, read.intervals().size()).mapToObj(tenants::of).toList();
  }

  private void assertRefused(String text, int line, String cause) throws IOException {
    Path file = write(text);
    String message =
        assertThrows(text, InputException.class, () -> IntervalFile.read(file, Hints.NONE))
            .getMessage();
    assertTrue(message, message.startsWith(file + ", line " + line + ": "));
    assertTrue(message, message.contains(cause));
  }

  private List<Interval> read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private List<Interval> read(byte[] bytes) throws IOException {
    Intervals read = IntervalFile.read(Files.write(folder.newFile().toPath(), bytes), Hints.NONE);
    return IntStream.range(0, read.size()).mapToObj(read::get).toList();
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.newFile().toPath(), text);
  }
}
