package org.baseline.workflow.deployment;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;

/** Compiles a definition once for all the organizations of this node. */
@ApplicationScoped
class Blueprints {
  private static final int KEPT = 16;

  private final Cache<String, Blueprint> compiled = Caffeine.newBuilder().maximumSize(KEPT).build();

  Blueprint of(Definition definition) {
    return compiled.get(Sha256.hex(Json.write(definition)), _ -> Blueprint.compile(definition));
  }
}
