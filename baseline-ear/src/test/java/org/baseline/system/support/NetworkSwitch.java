package org.baseline.system.support;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Gives the second network to the classes that ask for it, and stops it after the last. */
public final class NetworkSwitch implements TestExecutionListener {
  private final AtomicLong classesLeft = new AtomicLong();

  @Override
  public void testPlanExecutionStarted(TestPlan plan) {
    classesLeft.set(plan.countTestIdentifiers(NetworkSwitch::asksForTheSecond));
  }

  @Override
  public void executionStarted(TestIdentifier test) {
    if (asksForTheSecond(test)) {
      TestNetwork.IN_USE.set(TestNetwork.SECOND);
    }
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (asksForTheSecond(test)) {
      TestNetwork.IN_USE.remove();
      if (classesLeft.decrementAndGet() == 0) {
        TestNetwork.SECOND.stop();
      }
    }
  }

  private static boolean asksForTheSecond(TestIdentifier test) {
    return test.getSource().orElse(null) instanceof ClassSource source
        && source.getJavaClass().isAnnotationPresent(OnTheSecondNetwork.class);
  }
}
