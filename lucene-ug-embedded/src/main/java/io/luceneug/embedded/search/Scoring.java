package io.luceneug.embedded.search;

import io.luceneug.embedded.group.Groups;
import org.jspecify.annotations.Nullable;

/** How a search ranks the entries that it may return, and which of them exclude each other. */
public record Scoring(Similarity similarity, @Nullable AgeDecay decay, @Nullable Groups groups) {}
