package io.luceneug.embedded.search;

import io.luceneug.embedded.entry.Entry;

/** An entry that a search has found. */
public record Hit(Entry entry, double score) {}
