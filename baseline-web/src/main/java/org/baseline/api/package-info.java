/** What all routes share: access control, JSON, errors, paging and idempotency. */
package org.baseline.api;
