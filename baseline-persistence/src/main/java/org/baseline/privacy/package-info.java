/**
 * Provers: circuits with their keys. Each deployed workstep has one, and an organization can make
 * its own from the library or from a .zkey file.
 */
package org.baseline.privacy;
