package io.luceneug.examples.demo;

import io.luceneug.examples.MiniLm;
import io.luceneug.examples.demo.ClassIndex.Answer;
import io.luceneug.examples.demo.ClassIndex.Hit;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Prints a question's hits for each relation, and their recall against an exact scan. */
record Report(ClassIndex index, PrintWriter out) {
  private static final int K = 10;

  void print(String question, Releases window) throws IOException {
    float[] target = MiniLm.embed(question);
    out.printf("%nQuestion: %s%n", question);
    for (Relation relation : List.of(Relation.CONTAINS, Relation.OVERLAPS, Relation.WITHIN)) {
      out.printf("%n%s: classes %s%n", relation, meaning(relation, window));
      List<Hit> matches = index.scan(target, relation, window);
      print(index.search(target, K, relation, window, query -> query), matches);
      if (!matches.isEmpty()) {
        printGraphSearch(
            index.search(target, K, relation, window, IntervalKnnQuery::withGraphSearch), matches);
      }
    }
    out.flush();
  }

  private void print(Answer answer, List<Hit> matches) {
    if (matches.isEmpty() && answer.hits().isEmpty()) {
      out.println("  No class matches.");
      return;
    }
    for (Hit hit : answer.hits()) {
      out.printf(
          Locale.ROOT,
          "  %.3f  %-10s  %s%n",
          hit.score(),
          hit.jdkClass().releases(),
          hit.jdkClass().name());
    }
    out.printf(
        Locale.ROOT,
        "  Recall@%d against an exact scan: %.2f. %,d classes match; %,d vectors were scored.%n",
        K,
        recall(answer.hits(), matches),
        matches.size(),
        answer.vectorsScored());
  }

  private void printGraphSearch(Answer answer, List<Hit> matches) {
    out.printf(
        Locale.ROOT,
        "  withGraphSearch(), the paper's search alone: recall %.2f. It scored %,d vectors, %s.%n",
        recall(answer.hits(), matches),
        answer.vectorsScored(),
        answer.edgesFollowed() == 0
            ? "in a scan, as no graph serves so few matches"
            : String.format(Locale.ROOT, "along %,d edges", answer.edgesFollowed()));
  }

  private static double recall(List<Hit> hits, List<Hit> matches) {
    List<JdkClass> best = matches.stream().limit(K).map(Hit::jdkClass).toList();
    return (double) hits.stream().map(Hit::jdkClass).filter(best::contains).count() / best.size();
  }

  private static String meaning(Relation relation, Releases window) {
    return switch (relation) {
      case CONTAINS -> "present throughout " + window;
      case OVERLAPS -> "present at some point in " + window;
      case WITHIN -> "listed in no release outside " + window;
    };
  }
}
