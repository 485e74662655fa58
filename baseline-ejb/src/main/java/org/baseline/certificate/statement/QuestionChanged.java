package org.baseline.certificate.statement;

import java.util.UUID;

/** A question has come in, or has been decided; fired in the changing transaction. */
public record QuestionChanged(
    UUID organizationId, UUID questionId, UUID instanceId, String status) {}
