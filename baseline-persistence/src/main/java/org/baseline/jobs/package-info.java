/**
 * Background work that is stored in the business transaction, and done by any replica of the node.
 */
package org.baseline.jobs;
