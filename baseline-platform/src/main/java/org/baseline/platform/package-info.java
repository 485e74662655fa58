/** What every context stands on: settings, errors, JSON, transactions and tenant-scoped storage. */
package org.baseline.platform;
