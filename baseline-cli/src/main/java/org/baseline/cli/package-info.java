/** The {@code baseline} command: one class for each subcommand. */
package org.baseline.cli;
