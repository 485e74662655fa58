package org.baseline.platform;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jspecify.annotations.Nullable;

/** Every setting of a node, with its default. Values come from MicroProfile Config. */
public enum Setting {
  DB_URL("db.url", null),
  DB_USER("db.user", null),
  DB_PASSWORD("db.password", null),

  MASTER_KEY("master-key", null),
  PREVIOUS_MASTER_KEY("previous-master-key", null),

  ADMIN_EMAIL("admin.email", null),
  ADMIN_PASSWORD("admin.password", null),
  ADMIN_ORGANIZATION("admin.organization", null),
  SIGNUP("signup", "invitation"),
  CONSOLE_TILE_URL("console.tile-url", null),
  CONSOLE_TILE_CREDIT("console.tile-credit", null),
  CONSOLE_IMAGE_ORIGINS("console.image-origins", null),
  OIDC_ISSUER("oidc.issuer", null),
  OIDC_CLIENT_ID("oidc.client-id", null),
  OIDC_CLIENT_SECRET("oidc.client-secret", null),
  OIDC_NODE_URL("oidc.node-url", null),
  OIDC_NAME("oidc.name", null),
  API_MAX_BODY("api.max-body-bytes", "4194304"),
  API_RATE("api.requests-per-second", "2000"),
  METRICS_TOKEN("metrics.token", null),
  STOP_GRACE("stop-grace", "PT20S"),

  NATS_URL("nats.url", null),
  NATS_PUBLIC_URL("nats.public-url", null),
  NATS_USER("nats.user", null),
  NATS_PASSWORD("nats.password", null),
  NATS_CA_FILE("nats.ca-file", null),
  NATS_GUEST_USER("nats.guest-user", null),
  NATS_GUEST_PASSWORD("nats.guest-password", null),
  NATS_REPLICAS("nats.replicas", "1"),
  MESSAGING_INBOX_WORKERS("messaging.inbox-workers", "4"),
  MESSAGING_FAST_WORKERS("messaging.fast-workers", "4"),
  MESSAGING_SLOW_WORKERS("messaging.slow-workers", "2"),
  MESSAGING_EXTERNAL_WORKERS("messaging.external-workers", "4"),
  MESSAGING_INBOX_MIB("messaging.inbox-mib", "256"),
  MESSAGING_PEER_QUOTA_MIB("messaging.peer-quota-mib", "4096"),

  DELIVERY_ALLOWED_HOSTS("delivery.allowed-hosts", null),
  DELIVERY_TIMEOUT("delivery.timeout", "PT15S"),
  DELIVERY_RETRIES("delivery.retries", "PT1S,PT5S,PT30S,PT5M,PT30M,PT2H,PT5H,PT10H,PT10H"),

  DELIVERY_POLL("delivery.poll", "PT10S"),
  DELIVERY_FOLDER_ROOT("delivery.folder-root", null),
  EVENTS_RETENTION("events.retention", "P7D"),
  EVENTS_HEARTBEAT("events.heartbeat", "PT10S"),
  EVENTS_MAX_STREAMS("events.max-streams", "64"),

  CHAIN_RPC("chain.rpc", null),
  CHAIN_GAS_KEY("chain.gas-key", null),
  CHAIN_REGISTRAR_KEY("chain.registrar-key", null),
  CHAIN_REGISTRY("chain.registry", null),
  CHAIN_CONFIRMATIONS("chain.confirmations", "12"),
  CHAIN_ID("chain.id", null),
  CHAIN_POLL("chain.poll", "PT1S"),
  CHAIN_LOG_RANGE("chain.log-range", "2000"),
  CHAIN_MAX_FEE("chain.max-fee-gwei", "200"),
  CHAIN_REPLACE_AFTER("chain.replace-after", "PT1M"),

  HISTORY_LIMIT("history.limit", "1000"),

  CLAIMS_CHAINS("claims.chains", "local"),
  CLAIMS_TIMEOUT("claims.timeout", "PT5M"),
  CLAIMS_MAX_QUEUED("claims.max-queued", "100"),
  CLAIMS_ANCHOR_INTERVAL("claims.anchor-interval", "PT1M"),
  CLAIMS_ANCHORING_PHASE("claims.anchoring-phase", null),
  WALLET_ORIGIN("wallet.origin", null),
  PROVER_CONCURRENCY("prover.concurrency", "2"),
  PROVER_KEY_CACHE_MIB("prover.key-cache-mib", "256"),
  PROVER_MAX_ZKEY_MIB("prover.max-zkey-mib", "32"),

  SETUP("setup", "shared"),

  WORKGROUP_INVITATION_LIFETIME("workgroup.invitation-lifetime", "P7D"),
  WORKFLOW_NOTICE("workflow.notice", "P1D"),
  WORKFLOW_SHORTEST_NOTICE("workflow.shortest-notice", "PT1H"),
  WORKFLOW_MAX_QUEUED("workflow.max-queued", "10000"),
  WORKFLOW_TURN_WAIT("workflow.turn-wait", "PT15S"),
  WORKFLOW_REMIND_AFTER("workflow.remind-after", "PT30S"),
  WORKFLOW_ANCHOR_GRACE("workflow.anchor-grace", "PT2M");

  private final String key;
  private final @Nullable String fallback;

  Setting(String name, @Nullable String fallback) {
    this.key = "baseline." + name;
    this.fallback = fallback;
  }

  public String key() {
    return key;
  }

  /** The environment variable that sets it. */
  public String variable() {
    return variableFor(key);
  }

  static String variableFor(String property) {
    return property.replaceAll("[.-]", "_").toUpperCase(Locale.ROOT);
  }

  /** A provider's URL often holds an API key, and a JDBC URL may hold a password. */
  public boolean isSecret() {
    return this == CHAIN_RPC || this == DB_URL || key.matches(".*[.-](key|password|secret|token)");
  }

  public Optional<String> optional() {
    return ConfigProvider.getConfig(Setting.class.getClassLoader())
        .getOptionalValue(key, String.class)
        .or(this::fallback);
  }

  Optional<String> fallback() {
    return Optional.ofNullable(fallback);
  }

  public String text() {
    return optional().orElseThrow(() -> wrong("is not set"));
  }

  public int integer() {
    return as("a whole number", Integer::parseInt);
  }

  public int positive() {
    int value = integer();
    if (value < 1) {
      throw wrong("must be at least 1");
    }
    return value;
  }

  public Duration duration() {
    return as("an ISO 8601 duration such as PT30S", Duration::parse);
  }

  /** Parses the value. The complaint leaves the value out, since it may be a secret. */
  public <T> T as(String expected, Function<String, T> parser) {
    try {
      return parser.apply(text());
    } catch (IllegalArgumentException | DateTimeParseException e) {
      throw wrong("must be " + expected);
    }
  }

  public WrongSetting wrong(String complaint) {
    return new WrongSetting("the setting " + key + " (" + variable() + ") " + complaint);
  }
}
