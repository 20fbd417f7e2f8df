package io.luceneug.codec;

import io.luceneug.partition.FlushedFields;
import io.luceneug.schema.IntervalSchema;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a codec so that its vector fields are written by {@link UnifiedGraphVectorsFormat}.
 *
 * <p>It keeps the wrapped codec's name, and only writers need it. A reader finds the format by
 * itself when this library is on the class path.
 *
 * <p>On a version of Lucene that this library does not support, every constructor throws {@link
 * IllegalStateException}.
 */
public final class UnifiedGraphCodec extends FilterCodec {
  private final KnnVectorsFormat vectorsFormat;

  /** Wraps the delegate's doc values format, once a field has a format that partitions. */
  private final AtomicReference<@Nullable FlushedFields> flushedFields = new AtomicReference<>();

  /** Wraps Lucene's default codec, with the default format. */
  public UnifiedGraphCodec() {
    this(new UnifiedGraphVectorsFormat());
  }

  /** Wraps Lucene's default codec, with the given format for every vector field. */
  public UnifiedGraphCodec(UnifiedGraphVectorsFormat format) {
    this(Codec.getDefault(), format);
  }

  /** Wraps a codec, with the default format for every vector field. */
  public UnifiedGraphCodec(Codec delegate) {
    this(delegate, new UnifiedGraphVectorsFormat());
  }

  /** Wraps a codec, with the given format for every vector field. */
  public UnifiedGraphCodec(Codec delegate, UnifiedGraphVectorsFormat format) {
    this(delegate, everyField(Objects.requireNonNull(format, "format")));
  }

  /**
   * Wraps a codec, choosing a format for each vector field.
   *
   * @param formatOfField gives a vector field's format, or null to leave the field to the delegate,
   *     whose limit on dimensions then holds for it
   * @throws IllegalArgumentException if the delegate does not choose its vectors format per field
   */
  public UnifiedGraphCodec(
      Codec delegate, Function<String, @Nullable UnifiedGraphVectorsFormat> formatOfField) {
    super(delegate.getName(), delegate);
    LuceneVersions.check();
    Objects.requireNonNull(formatOfField, "formatOfField");
    // Segments are read by the codec of this name, which must look up each field's format.
    if (!(delegate.knnVectorsFormat() instanceof PerFieldKnnVectorsFormat perField)) {
      throw new IllegalArgumentException(
          "codec \""
              + delegate.getName()
              + "\" could not read the index back; wrap one whose knnVectorsFormat() is a PerFieldKnnVectorsFormat");
    }
    vectorsFormat =
        new PerFieldKnnVectorsFormat() {
          @Override
          public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
            UnifiedGraphVectorsFormat format = formatOfField.apply(vectorFieldOf(field));
            if (format != null && format.partitions()) {
              flushedFields.compareAndSet(null, new FlushedFields(delegate.docValuesFormat()));
            }
            return format != null ? format : perField.getKnnVectorsFormatForField(field);
          }

          // A delegate may set its limit here, above that of the formats which it chooses.
          @Override
          public int getMaxDimensions(String field) {
            KnnVectorsFormat format = formatOfField.apply(vectorFieldOf(field));
            return (format != null ? format : perField).getMaxDimensions(field);
          }
        };
  }

  /**
   * Returns the name by which a per-field codec of your own should route a field. Intervals travel
   * in a second vector field, which must get the same format as the vectors they belong to; this
   * maps its name to theirs, and leaves every other name as it is.
   */
  public static String vectorFieldOf(String field) {
    return IntervalSchema.vectorFieldOf(field);
  }

  @Override
  public KnnVectorsFormat knnVectorsFormat() {
    return vectorsFormat;
  }

  @Override
  public DocValuesFormat docValuesFormat() {
    DocValuesFormat noting = flushedFields.get();
    return noting != null ? noting : delegate.docValuesFormat();
  }

  private static Function<String, @Nullable UnifiedGraphVectorsFormat> everyField(
      UnifiedGraphVectorsFormat format) {
    return field -> format;
  }
}
