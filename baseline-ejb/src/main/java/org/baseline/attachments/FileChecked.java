package org.baseline.attachments;

/**
 * A file has come whole, or its origin has sent bytes that do not match its hash. Fired with no
 * transaction, and at times more than once.
 */
public record FileChecked(Attachment file, boolean matches) {}
