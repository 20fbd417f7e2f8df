package io.luceneug.bench.method;

import org.apache.lucene.search.TopDocs;

/** Turns hits into rows. An index holds its corpus in order, so a document's id is its row. */
public final class Hits {
  private Hits() {}

  public static int[] rows(TopDocs hits) {
    var rows = new int[hits.scoreDocs.length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = hits.scoreDocs[i].doc;
    }
    return rows;
  }
}
