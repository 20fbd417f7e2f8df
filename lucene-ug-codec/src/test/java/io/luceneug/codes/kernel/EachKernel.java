package io.luceneug.codes.kernel;

import java.util.ArrayList;
import java.util.List;
import org.junit.runner.Runner;
import org.junit.runners.BlockJUnit4ClassRunner;
import org.junit.runners.Suite;
import org.junit.runners.model.FrameworkMethod;
import org.junit.runners.model.InitializationError;

/** Runs a class's tests once with each kernel as {@link Kernel#BEST}. */
public final class EachKernel extends Suite {
  public EachKernel(Class<?> tests) throws InitializationError, ReflectiveOperationException {
    super(tests, runners(tests));
  }

  private static List<Runner> runners(Class<?> tests)
      throws InitializationError, ReflectiveOperationException {
    List<Runner> runners = new ArrayList<>();
    for (int bits : new int[] {64, 128, 256, 512}) {
      runners.add(
          new BlockJUnit4ClassRunner(KernelLoader.ofWidth(bits).loadClass(tests.getName())) {
            @Override
            protected String getName() {
              return "[" + bits + " bits]";
            }

            @Override
            protected String testName(FrameworkMethod method) {
              return method.getName() + getName();
            }
          });
    }
    return runners;
  }
}
