package io.luceneug.migrate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;

/** Describes an index in values that can be compared. */
final class IndexContents {
  private IndexContents() {}

  /** Everything that a migration must keep, in order. Fields with a {@code #} are left out. */
  static List<Object> of(Directory directory) throws IOException {
    List<Object> contents = new ArrayList<>();
    try (var reader = DirectoryReader.open(directory)) {
      contents.add(reader.getIndexCommit().getUserData());
      var searcher = new IndexSearcher(reader);
      contents.add(searcher.count(new TermQuery(new Term("text", "word3"))));
      contents.add(searcher.count(IntPoint.newRangeQuery("point", 10, 40)));
      for (LeafReaderContext leaf : reader.leaves()) {
        LeafReader segment = leaf.reader();
        contents.add(segment.getMetaData().sort());
        contents.add(segment.getMetaData().hasBlocks());
        contents.add(segment.getFieldInfos().getParentField());
        for (int doc = 0; doc < segment.maxDoc(); doc++) {
          if (segment.getLiveDocs() == null || segment.getLiveDocs().get(doc)) {
            contents.add(values(segment, doc));
          }
        }
      }
    }
    return contents;
  }

  static Map<String, Integer> fileHashes(Directory directory) throws IOException {
    Map<String, Integer> hashes = new TreeMap<>();
    for (String file : directory.listAll()) {
      hashes.put(file, Arrays.hashCode(bytes(directory, file)));
    }
    return hashes;
  }

  static byte[] bytes(Directory directory, String file) throws IOException {
    try (var input = directory.openInput(file, IOContext.READONCE)) {
      byte[] bytes = new byte[(int) input.length()];
      input.readBytes(bytes, 0, bytes.length);
      return bytes;
    }
  }

  private static Map<String, Object> values(LeafReader segment, int doc) throws IOException {
    Map<String, Object> values = new TreeMap<>();
    segment
        .storedFields()
        .document(doc)
        .forEach(field -> values.put(field.name(), field.stringValue()));
    values.put("has term vectors", segment.termVectors().get(doc, "text") != null);
    for (FieldInfo info : segment.getFieldInfos()) {
      if (info.name.contains("#")) {
        continue;
      }
      if (info.getDocValuesType() != DocValuesType.NONE) {
        SortedNumericDocValues numbers = DocValues.getSortedNumeric(segment, info.name);
        if (numbers.advanceExact(doc)) {
          values.put(info.name, numbers.nextValue());
        }
      } else if (info.hasVectorValues()) {
        values.put(info.name, vector(segment, info, doc));
      }
    }
    return values;
  }

  private static String vector(LeafReader segment, FieldInfo info, int doc) throws IOException {
    KnnVectorValues vectors =
        info.getVectorEncoding() == VectorEncoding.BYTE
            ? segment.getByteVectorValues(info.name)
            : segment.getFloatVectorValues(info.name);
    KnnVectorValues.DocIndexIterator docs = vectors.iterator();
    if (docs.advance(doc) != doc) {
      return "none";
    }
    return vectors instanceof FloatVectorValues floats
        ? Arrays.toString(floats.vectorValue(docs.index()))
        : Arrays.toString(((ByteVectorValues) vectors).vectorValue(docs.index()));
  }
}
