package io.luceneug.bench.method;

import io.luceneug.bench.index.Rows;
import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopDocs;

/** A method whose hits are the documents of a Lucene index. */
public interface IndexMethod extends Method {
  IndexSearcher searcher();

  @Override
  default int mostEffort() {
    return searcher().getIndexReader().maxDoc();
  }

  @Override
  default int[] rows(int[] hits) throws IOException {
    return Rows.of(searcher().getIndexReader(), hits);
  }

  static int[] docs(TopDocs hits) {
    var docs = new int[hits.scoreDocs.length];
    for (int i = 0; i < docs.length; i++) {
      docs[i] = hits.scoreDocs[i].doc;
    }
    return docs;
  }
}
