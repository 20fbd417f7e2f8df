package io.luceneug.embedded;

import io.luceneug.embedded.filter.Scan;
import io.luceneug.embedded.filter.Scope;
import io.luceneug.embedded.group.Groups;
import io.luceneug.embedded.index.EntryIndex;
import io.luceneug.embedded.search.Hit;
import io.luceneug.embedded.search.HybridSearch;
import io.luceneug.embedded.search.Request;
import io.luceneug.embedded.search.Scoring;
import io.luceneug.embedded.search.Similarity;
import io.luceneug.embedded.search.VectorSearch;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How one view of a store searches.
 *
 * @param ageing null if the store has no decay
 */
record Searching(
    Similarity similarity, boolean hybrid, @Nullable Ageing ageing, @Nullable Groups groups) {
  /** Changes the decay, if there is one. */
  Searching withAgeing(UnaryOperator<Ageing> change) {
    return ageing == null ? this : new Searching(similarity, hybrid, change.apply(ageing), groups);
  }

  Searching groupedBy(Groups other) {
    return new Searching(similarity, hybrid, ageing, other);
  }

  List<Hit> run(Request request, Scope view, EntryIndex index) {
    var scoring = new Scoring(similarity, ageing == null ? null : ageing.decay(), groups);
    Scope scope = view.filteredBy(request.condition());
    String text = request.text();
    if (request.k() == 0) {
      return index.read(snapshot -> List.of());
    }
    return hybrid && text != null && !text.isBlank()
        ? index.readFlushed(
            snapshot -> HybridSearch.run(request, text, scoring, new Scan(scope, snapshot)))
        : index.read(snapshot -> VectorSearch.run(request, scoring, new Scan(scope, snapshot)));
  }
}
