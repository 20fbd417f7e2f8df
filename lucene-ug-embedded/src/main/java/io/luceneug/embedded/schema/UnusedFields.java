package io.luceneug.embedded.schema;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields of metadata keys that only removed entries had. A field's name spells its key,
 * and a merge keeps the name even if it keeps no document with the field.
 */
public final class UnusedFields {
  private UnusedFields() {}

  public static Set<String> of(LeafReader segment) throws IOException {
    Set<String> unused = new HashSet<>();
    for (FieldInfo field : segment.getFieldInfos()) {
      if (Stream.of(Kind.values()).anyMatch(kind -> field.name.startsWith(kind.prefix))) {
        unused.add(field.name);
      }
    }
    TermsEnum held = Terms.getTerms(segment, Schema.HAS).iterator();
    for (BytesRef term = held.next(); term != null; term = held.next()) {
      if (anyIsLive(held.postings(null, PostingsEnum.NONE), segment.getLiveDocs())) {
        String field = term.utf8ToString();
        unused.remove(field);
        if (field.startsWith(Kind.TIME_STRING.prefix)) {
          unused.remove(Kind.TIME.prefix + field.substring(Kind.TIME_STRING.prefix.length()));
        }
      }
    }
    return unused;
  }

  private static boolean anyIsLive(PostingsEnum docs, @Nullable Bits live) throws IOException {
    for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
      if (live == null || live.get(doc)) {
        return true;
      }
    }
    return false;
  }
}
