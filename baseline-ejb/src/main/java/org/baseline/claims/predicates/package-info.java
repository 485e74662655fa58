/** What can be claimed, and how each predicate is judged. */
package org.baseline.claims.predicates;
