/** Turns every failure into a status and an error body. */
package org.baseline.api.errors;
