package org.baseline.zk.curve;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.util.function.IntUnaryOperator;

/**
 * Lets a thread give way to the others. The JVM ignores {@link Thread#setPriority} on Linux, where
 * C's {@code nice} acts on the calling thread; elsewhere that would slow the whole process.
 */
final class Niceness {
  /** Leaves a tenth of a core beside an ordinary thread, and the whole of an idle one. */
  private static final int STEP = 10;

  private static final IntUnaryOperator NICE =
      System.getProperty("os.name").equals("Linux") ? bind() : _ -> 0;

  private Niceness() {}

  /** For a thread's whole life, as there is no way back. If the system declines, it runs as is. */
  static Runnable givingWay(Runnable work) {
    return () -> {
      int _ = NICE.applyAsInt(STEP);
      work.run();
    };
  }

  private static IntUnaryOperator bind() {
    Linker linker = Linker.nativeLinker();
    MethodHandle nice =
        linker.downcallHandle(
            linker.defaultLookup().findOrThrow("nice"), FunctionDescriptor.of(JAVA_INT, JAVA_INT));
    return MethodHandleProxies.asInterfaceInstance(IntUnaryOperator.class, nice);
  }
}
