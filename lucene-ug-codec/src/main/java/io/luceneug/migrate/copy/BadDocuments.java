package io.luceneug.migrate.copy;

import io.luceneug.schema.VectorChecks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReaderContext;

/** Gathers the documents that stop an adoption, so that one run reports them together. */
final class BadDocuments {
  private static final int DOCUMENTS_NAMED = 10;
  private static final int FIELDS_SHOWN = 3;
  private static final int CHARACTERS_SHOWN = 40;

  private final List<String> named = new ArrayList<>();
  private int count;

  void add(LeafReaderContext leaf, int doc, IllegalArgumentException problem) throws IOException {
    if (count++ < DOCUMENTS_NAMED) {
      // Stored fields tell the user more than a document number does.
      String stored =
          leaf.reader().storedFields().document(doc).getFields().stream()
              .limit(FIELDS_SHOWN)
              .map(BadDocuments::describe)
              .collect(Collectors.joining(", ", "{", "}"));
      named.add(
          "\n  document " + (leaf.docBase + doc) + " " + stored + ": " + problem.getMessage());
    }
  }

  void throwIfAny(String field) {
    if (count > 0) {
      throw VectorChecks.refuse(
          field,
          count
              + (count == 1 ? " document" : " documents")
              + " cannot be adopted; correct or delete "
              + (count == 1 ? "it" : "them")
              + " in the source"
              + String.join("", named)
              + (count > named.size() ? "\n  and " + (count - named.size()) + " more" : ""));
    }
  }

  private static String describe(IndexableField field) {
    String value =
        String.valueOf(field.stringValue() != null ? field.stringValue() : field.binaryValue());
    return field.name()
        + "="
        + (value.length() > CHARACTERS_SHOWN
            ? value.substring(0, CHARACTERS_SHOWN) + "..."
            : value);
  }
}
