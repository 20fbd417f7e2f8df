package io.luceneug.schema;

import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.jspecify.annotations.Nullable;

/** The binary doc values that can hold a document's intervals. An earlier one overrides a later. */
public enum IntervalSource {
  /** An update, which Lucene allows only of a field that has nothing but doc values. */
  REVISION("#interval revision"),
  /** An interval that came without a vector. It is also a point of two dimensions. */
  VECTORLESS("#interval without vector"),
  /** An interval that came with its vector; see {@link IntervalSchema}. */
  COMPANION("#interval");

  private final String suffix;

  IntervalSource(String suffix) {
    this.suffix = suffix;
  }

  /** Returns the name of the Lucene field that holds these intervals of a user's field. */
  public String nameFor(String field) {
    return field + suffix;
  }

  /** Returns the user's field that a Lucene field is this source of, or null. */
  public @Nullable String ownerOf(String name) {
    return name.endsWith(suffix) ? name.substring(0, name.length() - suffix.length()) : null;
  }

  /** Returns this source of a user's field, or null if a segment has none. */
  public @Nullable FieldInfo in(FieldInfos infos, String field) {
    FieldInfo info = infos.fieldInfo(nameFor(field));
    return info != null
            && (this == COMPANION
                ? IntervalSchema.isCompanion(info)
                : info.getDocValuesType() == DocValuesType.BINARY)
        ? info
        : null;
  }

  /** Returns whether a segment has any source of a user's field. */
  public static boolean anyIn(FieldInfos infos, String field) {
    return COMPANION.in(infos, field) != null || anyOverrideIn(infos, field);
  }

  /** Returns whether some vector of a segment may have another interval than it came with. */
  public static boolean anyOverrideIn(FieldInfos infos, String field) {
    return REVISION.in(infos, field) != null || VECTORLESS.in(infos, field) != null;
  }
}
