package io.luceneug.codec;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;

public class FormatOptionsTest {
  @Test
  public void optionsBeyondTheirLimitsAreRefusedByName() {
    assertRefused(
        "quantizationBits must be 8, 7, 4, 2 or 1",
        () -> UnifiedGraphVectorsFormat.builder().quantizationBits(3));
    assertRefused(
        "maxDegree must be between 2 and 1024",
        () -> UnifiedGraphVectorsFormat.builder().maxDegree(1));
    assertRefused(
        "maxDegree must be between 2 and 1024",
        () -> UnifiedGraphVectorsFormat.builder().maxDegree(1025));
    assertRefused(
        "buildBeamWidth must be between 8 and 4096",
        () -> UnifiedGraphVectorsFormat.builder().buildBeamWidth(7));
    assertRefused(
        "buildBeamWidth must be between 8 and 4096",
        () -> UnifiedGraphVectorsFormat.builder().buildBeamWidth(4097));
    assertRefused(
        "tinySegmentThreshold", () -> UnifiedGraphVectorsFormat.builder().tinySegmentThreshold(-1));
  }

  @Test
  public void formatsAreEqualExactlyWhenTheirOptionsAre() {
    assertEquals(new UnifiedGraphVectorsFormat(), UnifiedGraphVectorsFormat.builder().build());
    assertEquals(
        new UnifiedGraphVectorsFormat().hashCode(),
        UnifiedGraphVectorsFormat.builder().build().hashCode());
    for (UnifiedGraphVectorsFormat.Builder other :
        List.of(
            UnifiedGraphVectorsFormat.builder().quantizationBits(8),
            UnifiedGraphVectorsFormat.builder().maxDegree(7),
            UnifiedGraphVectorsFormat.builder().buildBeamWidth(9),
            UnifiedGraphVectorsFormat.builder().tinySegmentThreshold(1))) {
      assertNotEquals(new UnifiedGraphVectorsFormat(), other.build());
    }
  }

  @Test
  public void luceneFindsTheFormatByName() {
    assertEquals(new UnifiedGraphVectorsFormat(), KnnVectorsFormat.forName("UnifiedGraph"));
  }

  private static void assertRefused(String cause, ThrowingRunnable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains(cause));
  }
}
