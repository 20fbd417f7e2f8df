package io.luceneug.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ai.djl.util.Utils;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import org.apache.lucene.util.IOConsumer;
import org.junit.Test;

public class ExamplesTest {
  @Test
  public void eachDateGetsThePolicyThenInForce() throws IOException {
    assertEquals(
        """
        How much holiday can I take?
          on 2020-06-01: Staff get 20 days of paid vacation a year. (leave-1)
          on 2023-06-01: Staff get 25 days of paid vacation a year. (leave-2)
          on 2025-06-01: Staff get 25 days of paid vacation a year. (leave-2)

        A new policy replaces leave-2 on 2025-01-01.

        How much holiday can I take?
          on 2023-06-01: Staff get 25 days of paid vacation a year. (leave-2)
          on 2025-06-01: Staff get 30 days of paid vacation a year. (leave-3)
        """,
        outputOf(RetrievalAsOf::main));
  }

  @Test
  public void aMemoryTellsWhatWasKnownOnEachDayAboutEachMonth() throws IOException {
    assertEquals(
        """
        Which city is the user's home?
          in 2024-02
            as known on 2024-05-01: The user lives in Lisbon. (from 2021-02-01)
            as known on 2024-07-01: The user lives in Lisbon. (from 2021-02-01 to 2024-02-29)
            as known on 2024-09-01: The user lives in Porto. (from 2023-11-01 to 2024-02-29)
          in 2024-03
            as known on 2024-05-01: The user lives in Lisbon. (from 2021-02-01)
            as known on 2024-07-01: The user lives in Oslo. (from 2024-03-01)
            as known on 2024-09-01: The user lives in Bergen. (from 2024-03-01)
        """,
        outputOf(AgentMemory::main));
  }

  @Test
  public void eachVideoGivesOneClipFromItsFirstMinute() throws IOException {
    assertEquals(
        """
        "a dog chasing a ball" in the first minute, one clip for each video:
          21-40 s: a dog runs after a ball
          31-55 s: a puppy plays in the surf
        Their videos:
          A day in the park
          At the seaside
        """,
        outputOf(VideoClips::main));
  }

  @Test
  public void aRoomIsFoundInAnyOfItsFreePeriodsUntilItIsBooked() throws IOException {
    assertEquals(
        """
        Free on 7 and 8 June:
          A room with a view of the sea
          A cabin near the beach
        And on 14 and 15 June too:
          A cabin near the beach
          A bed in a city hostel
        Free on a Saturday night after 18 June:
          A room with a view of the sea
          A bed in a city hostel
        Once the first is booked on both:
          A bed in a city hostel
        """,
        outputOf(Availability::main));
  }

  @Test
  public void productsRespectEachBudget() throws IOException {
    assertEquals(
        """
        Every seller asks at most 100:
          Wired earbuds, 9.99 to 24.50
          Bluetooth speaker, 35.00 to 79.90
        Some seller asks at most 100:
          Wireless headphones, 89.00 to 149.99
          Wired earbuds, 9.99 to 24.50
        Some seller asks at most 20, or 300 and more:
          Studio headphones, 320.00 to 449.00
          Wired earbuds, 9.99 to 24.50
        """,
        outputOf(PriceRanges::main));
  }

  @Test
  public void bothRankingsKeepToTheWindowAndTheirSharedHitLeadsTheFusion() throws IOException {
    assertEquals(
        """
        By words:
          Database connections hit a timeout
          Office printer shows a paper tray timeout
        By meaning:
          Database connections hit a timeout
          SQL queries take too long and get cancelled
        Fused:
          Database connections hit a timeout
          SQL queries take too long and get cancelled
          Office printer shows a paper tray timeout
        """,
        outputOf(HybridSearch::main));
  }

  @Test
  public void bothAssistantsGiveEachUserTheFactThatWasTrueOnEachDate() throws IOException {
    String expected =
        """
        Which city is my home?
          Ana on 2019-05-01: I live in Lisbon.
          Ana on 2021-05-01: I live in Braga.
          Ana on 2025-05-01: I live in Porto.
          Ben on 2019-05-01: I live in Oslo.
          Ben on 2021-05-01: I live in Oslo.
          Ben on 2025-05-01: I live in Bergen.
        Ana's homes
          from 2018-03-01: I live in Lisbon.
          from 2020-06-01: I live in Braga.
          from 2023-09-01: I live in Porto.
        """;
    assertEquals(expected, outputOf(LangChain4jRetrieval::main));
    assertEquals(expected, outputOf(SpringAiRetrieval::main));
  }

  @Test
  public void theTokenizerStaysOffTheNetwork() {
    assertEquals(MiniLm.DIMENSION, MiniLm.embed("text").length);
    assertTrue(Utils.isOfflineMode());
  }

  private static String outputOf(IOConsumer<String[]> main) throws IOException {
    PrintStream original = System.out;
    var captured = new ByteArrayOutputStream();
    System.setOut(new PrintStream(captured, true, UTF_8));
    try {
      main.accept(new String[0]);
    } finally {
      System.setOut(original);
    }
    return captured.toString(UTF_8).replace(System.lineSeparator(), "\n");
  }
}
