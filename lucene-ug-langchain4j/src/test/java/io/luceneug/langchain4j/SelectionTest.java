package io.luceneug.langchain4j;

import static dev.langchain4j.store.embedding.filter.Filter.not;
import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.filter.Filter;
import io.luceneug.embedded.disk.Change;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.filter.Box;
import io.luceneug.embedded.filter.Scan;
import io.luceneug.embedded.filter.Scope;
import io.luceneug.embedded.filter.Selection;
import io.luceneug.embedded.index.EntryIndex;
import io.luceneug.embedded.schema.Setup;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Filters on the interval must reach the graph, which their answers alone would not show. */
class SelectionTest {
  private static final Filter STARTED = metadataKey("from").isLessThanOrEqualTo(5);
  private static final Filter AS_OF = STARTED.and(metadataKey("to").isGreaterThan(5L));
  private static final Box AROUND_FIVE =
      new Box(NEGATIVE_INFINITY, 5, Math.nextUp(5.0), POSITIVE_INFINITY);

  @AutoClose
  private final EntryIndex index =
      EntryIndex.open(
          null,
          new Setup(new MetadataKeys(new IntervalKeys("from", "to"), null, null), false, null));

  private final Translation translation = new Translation(index.keys().interval());

  @Test
  void asOfIsAWindowAndNothingElse() {
    add(Map.of("from", 1, "to", Long.MAX_VALUE));
    assertThat(select(AS_OF)).isEqualTo(new Selection(AROUND_FIVE, null));
  }

  @Test
  void soIsNotYetEndedWhereEndsAreMissing() {
    add(Map.of("from", 1));
    Filter notEnded = not(metadataKey("to").isLessThanOrEqualTo(5));
    assertThat(select(notEnded.and(STARTED))).isEqualTo(new Selection(AROUND_FIVE, null));
  }

  @Test
  void otherKeysLeaveTheWindowAsItIs() {
    Selection selection = select(metadataKey("tenant").isEqualTo("a").and(AS_OF));
    assertThat(selection.box()).isEqualTo(AROUND_FIVE);
    assertThat(selection.rest()).isNotNull();
  }

  @Test
  void aChoiceOfWindowsSearchesOneThatHoldsThem() {
    Filter later =
        metadataKey("from").isLessThanOrEqualTo(8).and(metadataKey("to").isGreaterThan(8));
    assertThat(select(AS_OF.or(later)).box())
        .isEqualTo(new Box(NEGATIVE_INFINITY, 8, Math.nextUp(5.0), POSITIVE_INFINITY));
  }

  private void add(Map<String, ?> metadata) {
    var segment = TextSegment.from("text", Metadata.from(metadata));
    index.apply(
        Change.adding(List.of(translation.entry("a", Embedding.from(new float[] {1}), segment))));
  }

  private Selection select(Filter filter) {
    return index.read(
        snapshot ->
            Selection.of(
                new Scan(
                    Scope.ALL.filteredBy(new FilterReader(translation).read(filter)), snapshot)));
  }
}
