package org.baseline.claims;

import java.util.Map;
import org.baseline.claims.model.BlockRange;
import org.baseline.claims.model.ClaimScope;
import org.baseline.claims.model.Subject;
import org.baseline.platform.CamelCase;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A claim before it has an id, for the API's description alone: {@code ClaimReader} reads the JSON
 * itself, so that one answer can name every violation.
 */
@CamelCase
record ClaimSubmission(
    @Schema(examples = "1.0.0") String schemaVersion,
    @Schema(examples = "account_balance") String predicate,
    @Nullable String predicateVersion,
    @Schema(examples = "The escrow account holds at least 1,000 wei.") String statement,
    @Schema(
            examples =
                """
                {"subjectId": "escrow", "type": "ACCOUNT", "chain": "local",
                 "ref": {"accountAddress": "0x8f3a1c5e7b9d2046a1b3c5d7e9f0284c6e8a0b1d"},
                 "displayName": "Escrow"}""")
        Subject subject,
    @Schema(examples = "{\"chain\": \"local\", \"blockFrom\": 1, \"blockTo\": 1}")
        BlockRange context,
    @Nullable ClaimScope scope,
    @Schema(description = "Those that the predicate lists", examples = "{\"atLeast\": \"1000\"}")
        Map<String, String> parameters) {}
