package io.luceneug.codes.kernel;

import static org.junit.Assert.assertEquals;
import static org.junit.Assume.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Set;
import org.apache.lucene.util.Constants;
import org.junit.Test;

public class KernelChoiceTest {
  /** Prints the width of the kernel that its JVM chose. */
  public static final class Probe {
    private Probe() {}

    public static void main(String[] args) {
      System.out.print(Kernel.BEST.vectorBits());
    }
  }

  @Test
  public void anX86WithoutAvxGetsThePlainKernel() throws IOException, InterruptedException {
    assumeTrue(Constants.IS_HOTSPOT_VM && Set.of("amd64", "x86_64").contains(Constants.OS_ARCH));
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:UseAVX=0",
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                Probe.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String printed = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(printed, 0, jvm.waitFor());
    assertEquals(Integer.toString(new PlainKernel().vectorBits()), printed);
  }
}
