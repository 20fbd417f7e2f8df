package io.luceneug.springai;

import static io.luceneug.embedded.Arguments.given;

import io.luceneug.embedded.EmbeddedStore;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.BaseUnits;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.function.LongSupplier;

/**
 * Micrometer's gauges of a store: {@code lucene.ug.store.entries}, {@code .size}, {@code .segments}
 * and {@code .journal.size}. Under Spring Boot, every store that is a bean has them already.
 */
public final class UnifiedGraphVectorStoreMetrics implements MeterBinder {
  private final EmbeddedStore store;
  private final String name;

  /**
   * Makes the gauges of a store.
   *
   * @param name the value of their tag {@code name}, which tells one store from another
   */
  public UnifiedGraphVectorStoreMetrics(UnifiedGraphVectorStore store, String name) {
    this.store = given(store, "store").embedded();
    this.name = given(name, "name");
  }

  @Override
  public void bindTo(MeterRegistry registry) {
    gauge("entries", "Documents in the store", () -> store.count(null)).register(registry);
    gauge("segments", "Segments that a search visits", store::segments).register(registry);
    gauge("size", "Size of the store's files, on disk or in memory", store::bytes)
        .baseUnit(BaseUnits.BYTES)
        .register(registry);
    gauge("journal.size", "Size of the changes since the last commit", store::journalBytes)
        .baseUnit(BaseUnits.BYTES)
        .register(registry);
  }

  private Gauge.Builder<?> gauge(String suffix, String description, LongSupplier figure) {
    return Gauge.builder("lucene.ug.store." + suffix, () -> read(figure))
        .description(description)
        .tag("name", name);
  }

  /** A registry may publish once more after the application has closed the store. */
  private static double read(LongSupplier figure) {
    try {
      return (double) figure.getAsLong();
    } catch (IllegalStateException closedOrStopped) {
      return Double.NaN;
    }
  }
}
