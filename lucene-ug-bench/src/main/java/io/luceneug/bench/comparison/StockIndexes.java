package io.luceneug.bench.comparison;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.IndexCache;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.schema.QuantizedStockSchema;
import io.luceneug.bench.schema.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;

/** The stock index of floats, and its copies at each of Lucene's widths of code. */
public record StockIndexes(Index floats, List<Index> quantized) implements Closeable {
  public static StockIndexes open(IndexCache cache, Corpus corpus, Layout layout)
      throws IOException {
    Recipe recipe = Recipe.stock(corpus, layout);
    var indexes = new StockIndexes(cache.open(recipe), new ArrayList<>());
    try {
      for (Schema width : QuantizedStockSchema.WIDTHS) {
        indexes.quantized.add(cache.openCopy(recipe.with(width), indexes.floats));
      }
      return indexes;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(indexes);
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(Stream.concat(Stream.of(floats), quantized.stream()).toList());
  }
}
