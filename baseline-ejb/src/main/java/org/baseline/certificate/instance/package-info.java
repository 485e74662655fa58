/** What all evidence of an instance shares: its parties, its records and its place on chain. */
package org.baseline.certificate.instance;
