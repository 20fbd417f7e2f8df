package io.luceneug.document;

import static org.junit.Assert.assertEquals;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Timeline;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.util.BytesRef;
import org.junit.Test;

/** The names, types and bytes here are part of the index format. */
public class IntervalFieldsTest {
  private static final String ONE_TO_TWO = "80000000000000018000000000000002";

  @Test
  public void aRevisionIsItsEndpointsAndTheirType() {
    assertRevision("0000000000000000ffffffffffffffff00", Interval.all());
    assertRevision(ONE_TO_TWO + "01", Interval.of(1, 2));
    assertRevision("bff0000000000000c00000000000000002", Interval.ofDoubles(1, 2));
    assertRevision(ONE_TO_TWO + "03", Timeline.MILLIS.of(1, 2));
    assertRevision(ONE_TO_TWO + "04", Timeline.MICROS.of(1, 2));
    assertRevision(ONE_TO_TWO + "05", Timeline.NANOS.of(1, 2));
  }

  @Test
  public void anIntervalWithoutAVectorIsAPointBehindTheMarkerOfItsUnit() {
    Map.of(
            Timeline.MILLIS,
            DocValuesType.NUMERIC,
            Timeline.MICROS,
            DocValuesType.BINARY,
            Timeline.NANOS,
            DocValuesType.SORTED)
        .forEach(
            (unit, marker) -> {
              List<Field> fields = IntervalFields.of("f", unit.of(1, 2));
              assertEquals(marker, fields.getFirst().fieldType().docValuesType());
              assertEquals("f#interval without vector", fields.getLast().name());
              assertEquals(2, fields.getLast().fieldType().pointDimensionCount());
              assertEquals(ONE_TO_TWO, hex(fields.getLast()));
            });
  }

  private static void assertRevision(String bytes, Interval interval) {
    Field field = IntervalFields.revision("f", interval)[0];
    assertEquals("f#interval revision", field.name());
    assertEquals(bytes, hex(field));
  }

  private static String hex(Field field) {
    return HexFormat.of().formatHex(BytesRef.deepCopyOf(field.binaryValue()).bytes);
  }
}
