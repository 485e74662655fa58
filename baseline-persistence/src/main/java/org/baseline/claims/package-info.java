/**
 * Claims about a chain. The engine answers each with a verification object, which other members
 * replay and attest, and which anyone can find anchored.
 */
package org.baseline.claims;
