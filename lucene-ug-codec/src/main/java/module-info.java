/** Intervals, the fields that carry them, and the codec that indexes them with their vectors. */
@SuppressWarnings({"module", "requires-automatic"}) // The query module is compiled after this one.
module io.luceneug.codec {
  requires transitive org.apache.lucene.core;
  requires it.unimi.dsi.fastutil.core;
  requires static org.jspecify;

  exports io.luceneug.codec;
  exports io.luceneug.document;
  exports io.luceneug.interval;
  exports io.luceneug.migrate;
  exports io.luceneug.codes to
      io.luceneug.query;
  exports io.luceneug.codes.estimate to
      io.luceneug.query;
  exports io.luceneug.nearest to
      io.luceneug.query;
  exports io.luceneug.hits to
      io.luceneug.query;
  exports io.luceneug.graph to
      io.luceneug.query;
  exports io.luceneug.plan to
      io.luceneug.query;
  exports io.luceneug.match to
      io.luceneug.query;
  exports io.luceneug.keys to
      io.luceneug.query;
  exports io.luceneug.sets to
      io.luceneug.query;
  exports io.luceneug.partition to
      io.luceneug.query;
  exports io.luceneug.scale to
      io.luceneug.query;
  exports io.luceneug.schema to
      io.luceneug.query;

  provides org.apache.lucene.codecs.KnnVectorsFormat with
      io.luceneug.codec.UnifiedGraphVectorsFormat;
}
