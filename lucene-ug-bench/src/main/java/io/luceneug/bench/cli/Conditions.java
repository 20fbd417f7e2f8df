package io.luceneug.bench.cli;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.luceneug.bench.measure.Protocol;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.Version;

/** What a reader needs to know of a run to weigh its figures. */
final class Conditions {
  private static final Path CPU_INFO = Path.of("/proc/cpuinfo");

  private Conditions() {}

  static Map<String, String> of(Protocol protocol) throws IOException {
    boolean simd = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    Map<String, String> conditions = new LinkedHashMap<>();
    conditions.put(
        "Search",
        "recall@%s of %s, %s queries a workload, %s at a time"
            .formatted(protocol.k(), protocol.recall(), protocol.queries(), protocol.threads()));
    conditions.put(
        "Software",
        "Lucene %s, Java %s, Vector API %s"
            .formatted(Version.LATEST, Runtime.version(), simd ? "on" : "OFF"));
    conditions.put(
        "Machine",
        "%s %s, %s processors"
            .formatted(
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors()));
    List<String> cpuInfo = Files.isReadable(CPU_INFO) ? Files.readAllLines(CPU_INFO) : List.of();
    conditions.put("Processor", processor(cpuInfo) + vectorWidth());
    return conditions;
  }

  /** A virtual machine often gives a vague name, so the family and model numbers go with it. */
  static String processor(List<String> cpuInfo) {
    Map<String, String> facts = new HashMap<>();
    for (String line : cpuInfo) {
      String[] fact = line.split(":", 2);
      if (fact.length == 2) {
        facts.putIfAbsent(fact[0].strip(), fact[1].strip());
      }
    }
    String name =
        facts.getOrDefault("model name", System.getProperty("bench.processor", "unknown model"));
    return facts.containsKey("cpu family")
        ? "%s (family %s, model %s)".formatted(name, facts.get("cpu family"), facts.get("model"))
        : name;
  }

  /** Of the instructions that this JVM uses, which a flag may keep below the processor's. */
  private static String vectorWidth() {
    try {
      var jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      int bytes = Integer.parseInt(jvm.getVMOption("MaxVectorSize").getValue());
      return ", " + bytes * Byte.SIZE + "-bit vectors";
    } catch (IllegalArgumentException notHotSpot) {
      return "";
    }
  }
}
