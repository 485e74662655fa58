package org.baseline.chain;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.time.Duration;
import org.baseline.api.Api;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.messaging.broker.OwnBroker;
import org.baseline.platform.DatabaseProbe;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/**
 * How the three services that a node needs are doing. The chain is the last of them in the order.
 */
@RequestScoped
@Path(Api.V1 + "/services")
@Produces(APPLICATION_JSON)
@Tag(name = "Node")
public class ServicesResource {
  record ServiceHealth(boolean up, String detail) {}

  record ServicesHealth(ServiceHealth database, ServiceHealth broker, ServiceHealth chain) {}

  @Inject DatabaseProbe database;
  @Inject OwnBroker broker;
  @Inject Chain chain;

  @GET
  @Operation(summary = "Try the database, the broker and the chain; 503 without the database")
  public ServicesHealth health() {
    return new ServicesHealth(database(), broker(), chain());
  }

  private ServiceHealth database() {
    long began = System.nanoTime();
    database.ping();
    long millis = Duration.ofNanos(System.nanoTime() - began).toMillis();
    return new ServiceHealth(true, "answered in " + millis + " ms");
  }

  private ServiceHealth broker() {
    return broker
        .outage()
        .map(outage -> new ServiceHealth(false, outage))
        .orElseGet(() -> new ServiceHealth(true, "connected"));
  }

  private ServiceHealth chain() {
    try {
      return new ServiceHealth(
          true, "chain " + chain.id() + " at block " + chain.evm().tip().block().number());
    } catch (ChainUnavailable e) {
      return new ServiceHealth(false, String.valueOf(e.getMessage()));
    }
  }
}
