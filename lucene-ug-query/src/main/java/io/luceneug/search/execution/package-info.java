/**
 * Runs a request over an index: it opens the segments as sources for the engine, scans those that
 * have no graph, and finds groups and pages.
 */
@NullMarked
package io.luceneug.search.execution;

import org.jspecify.annotations.NullMarked;
