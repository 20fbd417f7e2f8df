package io.luceneug.embedded.search;

import io.luceneug.embedded.condition.Condition;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the best {@code k} entries that a condition accepts, each with at least a score.
 *
 * @param text what the target stands for, which only a hybrid search reads
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Request(
    float[] target, @Nullable String text, int k, double minScore, @Nullable Condition condition) {}
