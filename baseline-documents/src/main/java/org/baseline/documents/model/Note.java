package org.baseline.documents.model;

import org.jspecify.annotations.Nullable;

/** Free text (BG-1), with its subject from UNTDID 4451. */
public record Note(String text, @Nullable String subject) {}
