package io.luceneug.codec;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.Version;
import org.junit.Test;

public class LuceneVersionsTest {
  @Test
  public void onlyTheTensFromTenFiveOnAreAccepted() throws ParseException {
    List<String> accepted = new ArrayList<>();
    for (String version :
        List.of("9.12.3", "10.3.2", "10.4.0", "10.4.9", "10.5.0", "10.6.0", "10.12.1", "11.0.0")) {
      try {
        LuceneVersions.check(Version.parse(version));
        accepted.add(version);
      } catch (IllegalStateException refused) {
        // It stays out of the list.
      }
    }
    assertEquals(List.of("10.5.0", "10.6.0", "10.12.1"), accepted);
  }

  @Test
  public void aRefusalNamesThisVersionAndThoseThatWork() {
    Version old = Version.fromBits(10, 4, 0);
    assertEquals(
        "Lucene UG cannot write an index on Lucene 10.4.0; use lucene-core 10.5.1, 10.6.0 or a later 10.x",
        assertThrows(IllegalStateException.class, () -> LuceneVersions.check(old)).getMessage());
  }
}
