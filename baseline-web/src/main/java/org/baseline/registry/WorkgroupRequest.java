package org.baseline.registry;

import com.fasterxml.jackson.annotation.JsonAlias;
import jakarta.validation.constraints.Size;
import org.baseline.api.Api;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Founds a workgroup, changes one, or, with a token, joins one. */
record WorkgroupRequest(
    @Schema(examples = "Procurement") @Size(max = Api.NAME_LENGTH) @Nullable String name,
    @Nullable String description,
    @Schema(description = "Kept for the client; the node follows the chain in its settings.")
        @Size(max = Api.NAME_LENGTH)
        @Nullable String networkId,
    @Schema(
            description =
                "The organization's own notes. \"setup\": \"shared\" demands the shared set-up;"
                    + " \"deployers\" lists the only members whose workflows it takes;"
                    + " \"accept_offers\": \"manual\" leaves each to an admin;"
                    + " \"roles\" limits the roles that it accepts, and from whom."
                    + " The founder's \"roster\": \"private\" hides members from each other.")
        @Nullable ObjectNode config,
    @Schema(description = "An invitation to accept, instead of founding a workgroup.")
        @JsonAlias("verifiable_credential")
        @Nullable String token,
    @Schema(description = "With a token: a subject account to open on joining.")
        @Nullable AccountDetails subjectAccountParams) {

  Workgroup.Profile profile() {
    return new Workgroup.Profile(Refusal.required("name", name), description, networkId, config);
  }
}
