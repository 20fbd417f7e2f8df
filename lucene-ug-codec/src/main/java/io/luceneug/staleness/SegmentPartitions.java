package io.luceneug.staleness;

import io.luceneug.partition.Partitioning;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.jspecify.annotations.Nullable;

/**
 * What a segment records of its partitions. Lucene shows a merge policy no codec, so the policy
 * learns what the writer partitions by from the segment that it wrote last.
 */
public final class SegmentPartitions {
  /** Each is followed by a vector field's name, and has a keyword field's as its value. */
  private static final String WANTED = "luceneug.partitionBy.";

  private static final String APPLIED = "luceneug.partitionedBy.";

  /** A smaller segment is soon merged anyway, and a filter on it costs little until then. */
  private static final int LEAST_REWRITTEN = 4_000;

  private final SegmentInfo info;

  /** The fields with vectors, and those with doc values to partition by. They are read once. */
  private @Nullable Set<String> vectors;

  private Set<String> keywords = Set.of();

  SegmentPartitions(SegmentInfo info) {
    this.info = info;
  }

  /**
   * Notes the keyword field that a new segment's writer was to partition a vector field by.
   *
   * @param applied whether the writer could read the segment's doc values
   */
  public static void record(SegmentInfo segment, String vectors, String keyword, boolean applied) {
    segment.putAttribute(WANTED + vectors, keyword);
    if (applied) {
      segment.putAttribute(APPLIED + vectors, keyword);
    }
  }

  /** Returns the keyword field of each vector field that the newest segment was to partition. */
  public static Map<String, String> wantedIn(SegmentInfos segments) {
    Map<String, String> wanted = new HashMap<>();
    segments.asList().stream()
        .map(segment -> segment.info)
        .max(
            Comparator.comparingLong(
                info -> Long.parseLong(info.name.substring(1), Character.MAX_RADIX)))
        .map(SegmentInfo::getAttributes)
        .orElse(Map.of())
        .forEach(
            (key, keyword) -> {
              if (key.startsWith(WANTED)) {
                wanted.put(key.substring(WANTED.length()), keyword);
              }
            });
    return wanted;
  }

  /**
   * Returns whether the segment is large, and a rewrite would give it partitions that are wanted.
   */
  boolean lacks(Map<String, String> wanted) throws IOException {
    for (Map.Entry<String, String> field : wanted.entrySet()) {
      if (info.maxDoc() >= LEAST_REWRITTEN
          && !field.getValue().equals(info.getAttribute(APPLIED + field.getKey()))
          && has(field.getKey(), field.getValue())) {
        return true;
      }
    }
    return false;
  }

  private boolean has(String vectorField, String keyword) throws IOException {
    if (vectors == null) {
      try (Directory core = ReadOnceDirectory.openCore(info)) {
        FieldInfos fields =
            info.getCodec().fieldInfosFormat().read(core, info, "", IOContext.READONCE);
        keywords = namesOf(fields, Partitioning::suits);
        vectors = namesOf(fields, FieldInfo::hasVectorValues);
      }
    }
    return vectors.contains(vectorField) && keywords.contains(keyword);
  }

  private static Set<String> namesOf(FieldInfos fields, Predicate<FieldInfo> test) {
    Set<String> names = new HashSet<>();
    for (FieldInfo field : fields) {
      if (test.test(field)) {
        names.add(field.name);
      }
    }
    return names;
  }
}
