package org.baseline.styles;

import com.fasterxml.jackson.annotation.JsonProperty;
import tools.jackson.databind.node.ObjectNode;

/** How one entity is drawn, with every setting resolved or at its default. */
public record Look(
    @JsonProperty("pointStyle") ObjectNode point,
    @JsonProperty("polylineStyle") ObjectNode polyline,
    @JsonProperty("polygonStyle") ObjectNode polygon,
    @JsonProperty("modelStyle") ObjectNode model) {}
