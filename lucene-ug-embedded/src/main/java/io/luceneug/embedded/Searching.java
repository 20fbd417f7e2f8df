package io.luceneug.embedded;

import io.luceneug.embedded.group.Groups;
import io.luceneug.embedded.index.EntryIndex;
import io.luceneug.embedded.match.AgeDecay;
import io.luceneug.embedded.search.Hit;
import io.luceneug.embedded.search.HybridSearch;
import io.luceneug.embedded.search.Request;
import io.luceneug.embedded.search.Scoring;
import io.luceneug.embedded.search.Similarity;
import io.luceneug.embedded.search.VectorSearch;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** How one view of a store searches. */
record Searching(
    Similarity similarity, boolean hybrid, @Nullable Ageing ageing, @Nullable Groups groups) {
  /** A decay, whose origin is asked for once in each search. */
  record Ageing(double halfLife, DoubleSupplier origin) {}

  Searching with(@Nullable Ageing other) {
    return new Searching(similarity, hybrid, other, groups);
  }

  Searching groupedBy(Groups other) {
    return new Searching(similarity, hybrid, ageing, other);
  }

  List<Hit> run(Request request, EntryIndex index) {
    AgeDecay decay =
        ageing == null ? null : new AgeDecay(ageing.origin().getAsDouble(), ageing.halfLife());
    var scoring = new Scoring(similarity, decay, groups);
    String text = request.text();
    if (request.k() == 0) {
      return index.read(snapshot -> List.of());
    }
    return hybrid && text != null && !text.isBlank()
        ? index.readFlushed(snapshot -> HybridSearch.run(request, text, scoring, snapshot))
        : index.read(snapshot -> VectorSearch.run(request, scoring, snapshot));
  }
}
