package io.luceneug.bench.measure;

import java.util.List;

/** One method's recall and speed, at growing efforts. */
public record Curve(String method, List<Measurement> points) {}
