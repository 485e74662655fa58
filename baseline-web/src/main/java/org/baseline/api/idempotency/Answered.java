package org.baseline.api.idempotency;

import jakarta.ws.rs.core.Response;

/** A request's answer is settled. Fired last in the transaction that does the request's work. */
public record Answered(Response response) {}
