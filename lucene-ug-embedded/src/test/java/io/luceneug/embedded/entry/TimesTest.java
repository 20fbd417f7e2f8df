package io.luceneug.embedded.entry;

import static java.time.format.DateTimeFormatter.ISO_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_ORDINAL_DATE;
import static java.time.format.DateTimeFormatter.ISO_WEEK_DATE;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Random;
import org.junit.Test;

public class TimesTest {
  private static void assertAllName(String instant, String... texts) {
    for (String text : texts) {
      assertEquals(text, Instant.parse(instant), Times.of(text));
    }
  }

  @Test
  public void theFormsOfSqlAreRead() {
    assertAllName(
        "2021-05-01T12:00:00Z",
        "2021-05-01 12:00:00",
        "2021-05-01 12:00",
        "2021-05-01 12:00:00.0",
        "2021-05-01 12:00:00.000000000000",
        "2021-05-01 14:00:00+02:00",
        "2021-05-01 14:00:00+02",
        "2021-05-01 14:00:00.0000000 +02:00",
        "2021-05-01 17:30:00 +0530",
        "2021-5-1 4:00:00 -8:00",
        "2021-05-01 12:00:00Z",
        "2021-05-01 12:00:00 UTC",
        "2021-05-01 12:00:00 +0000 UTC",
        "2021-05-01 14:00:00 Europe/Paris",
        "20210501 12:00:00");
  }

  @Test
  public void theFormsOfIso8601AreRead() {
    assertAllName(
        "2021-05-01T12:00:00Z",
        "2021-05-01T12",
        "2021-05-01t12:00z",
        "2021-05-01T14:00:00+0200",
        "2021-05-01T07:00\u221205",
        "2021-05-01T14:00[Europe/Paris]",
        "20210501T120000Z",
        "20210501T1400+02",
        "2021-W17-6T12:00",
        "2021W176T12Z",
        "2021-121T12:00",
        "2021121T1200");
    assertAllName(
        "2021-05-01T00:00:00Z", "2021-05-01", "2021-W17-6", "2021-121", "2021-04-30T24:00:00");
    assertAllName(
        "2021-05-01T12:30:00.6Z",
        "2021-05-01T12:30:00,6",
        "2021-05-01 12:30:00.6000000009",
        "2021-05-01T12:30.01");
    assertAllName("2021-05-01T12:30:00Z", "2021-05-01T12,5");
    assertAllName("2016-12-31T23:59:59Z", "2016-12-31T23:59:60Z", "2017-01-01 00:59:60+01");
  }

  @Test
  public void aStringWithNoReadingOrWithTwoIsNoTime() {
    for (String text :
        List.of(
            "",
            "2021",
            "2021-05",
            "20210501",
            "1619870400",
            "01/05/2021",
            "01-05-2021",
            "21-05-01",
            "2021-02-30",
            "2021-13-01",
            "2021-366",
            "2021-W53-1",
            "2021-W17-8",
            "+9999999999-01-01",
            "+999999999-12-31T24:00",
            "2021-05-01T",
            "2021-05-01-12",
            "2021-05-01 12",
            "2021-05-01 12.30",
            "2021-05-01 12:30.5",
            "2021-05-01 24:00:01",
            "2021-05-01 12:60",
            "2021-05-01 12:00:60",
            "2021-05-01 12:00 PM",
            "2021-05-01 12:00 CST",
            "2021-05-01 12:00+19",
            "2021-05-01 12:00+200",
            "2021-05-01 12:00 Europe/Atlantis",
            "2021-03-28 02:30 Europe/Paris",
            "2021-10-31 02:30 Europe/Paris",
            "2021-05-01\n",
            "12:00")) {
      assertNull(text, Times.of(text));
    }
  }

  @Test
  public void weeksAndDaysOfTheYearAreThoseOfTheJdk() {
    LocalDate.of(2019, 12, 1)
        .datesUntil(LocalDate.of(2022, 2, 1))
        .forEach(
            date ->
                assertAllName(
                    date + "T00:00:00Z",
                    ISO_WEEK_DATE.format(date),
                    ISO_ORDINAL_DATE.format(date)));
  }

  /** Stores hold endpoints that the JDK's parser let in, and each must keep its meaning. */
  @Test
  public void whateverTheJdkReadsAsAnIsoDateTimeIsTheSameInstant() {
    List<List<String>> choices =
        List.of(
            List.of("2021", "0000", "-0044", "+12021", "-999999999", "+0000012021"),
            List.of("-05-01", "-10-31", "-03-28", "-02-29"),
            List.of("T", "t"),
            List.of("02:30", "23:59:59", "00:00:00.", "02:30:00.5", "12:00:00.123456789"),
            List.of("", "Z", "z", "+02:00", "-00:00", "-18:00", "+05:30:15"),
            List.of("", "[UTC]", "[Europe/Paris]", "[GMT+02:00]", "[Etc/GMT-3]", "[+01:00]"));
    var random = new Random(1);
    int read = 0;
    for (int i = 0; i < 3_000; i++) {
      var text = new StringBuilder();
      choices.forEach(parts -> text.append(parts.get(random.nextInt(parts.size()))));
      Instant expected;
      try {
        expected =
            ISO_DATE_TIME.parseBest(text, ZonedDateTime::from, LocalDateTime::from)
                    instanceof ZonedDateTime zoned
                ? zoned.toInstant()
                : LocalDateTime.parse(text).toInstant(ZoneOffset.UTC);
      } catch (DateTimeParseException notIso) {
        continue;
      }
      assertEquals(text.toString(), expected, Times.of(text.toString()));
      read++;
    }
    assertTrue("read " + read, read > 1_000);
  }
}
