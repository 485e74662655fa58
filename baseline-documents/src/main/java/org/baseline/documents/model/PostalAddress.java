package org.baseline.documents.model;

import org.jspecify.annotations.Nullable;

/** The country is an ISO 3166-1 code. */
public record PostalAddress(
    @Nullable String street,
    @Nullable String street2,
    @Nullable String street3,
    @Nullable String city,
    @Nullable String postcode,
    @Nullable String region,
    @Nullable String country) {}
