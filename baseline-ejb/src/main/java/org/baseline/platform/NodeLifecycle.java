package org.baseline.platform;

import jakarta.annotation.PreDestroy;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Duration;
import org.flywaydb.core.Flyway;

/**
 * Brings the node up. The work runs in the background and is retried, so a node that starts before
 * its database reports that it is not ready and recovers with no restart.
 */
@Singleton
@DependsOn("Turns")
@TransactionManagement(TransactionManagementType.BEAN)
@DataSourceDefinition(
    name = "java:app/jdbc/baseline",
    className = "org.baseline.platform.ConfiguredDataSource",
    // WildFly refuses a definition that has no property.
    properties = "applicationName=baseline",
    minPoolSize = 0,
    maxPoolSize = 40)
public class NodeLifecycle {
  /** Ample for what the server does after its last servlet, for which there is no event. */
  private static final Duration END_OF_DEPLOYMENT = Duration.ofSeconds(1);

  @Inject Loops loops;
  @Inject Readiness readiness;
  @Inject Event<NodeStarting> starting;
  @Inject Event<NodeStarted> started;

  /**
   * For the last servlet to call, and not {@code @Startup}: a class that another thread initializes
   * while Payara closes the application's jars fails with "zip file closed", and stays failed.
   */
  public void begin() {
    loops.startAfter(END_OF_DEPLOYMENT, "start-up", Duration.ofSeconds(2), this::startUnlessReady);
  }

  @PreDestroy
  void end() {
    loops.stopAll();
  }

  private void startUnlessReady() {
    if (readiness.hasStarted()) {
      return;
    }
    try {
      SettingsCheck.run();
      migrate();
      starting.fire(new NodeStarting());
    } catch (RuntimeException e) {
      readiness.heldBackBy(explain(e));
      throw e;
    }
    started.fire(new NodeStarted());
    readiness.ready();
  }

  private static void migrate() {
    Flyway.configure(ConfiguredDataSource.class.getClassLoader())
        .dataSource(new ConfiguredDataSource())
        .failOnMissingLocations(true)
        .load()
        .migrate();
  }

  private static String explain(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof WrongSetting) {
        return String.valueOf(cause.getMessage());
      }
    }
    return "the node cannot start yet; its log has the cause";
  }
}
