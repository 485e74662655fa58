package org.baseline.platform;

import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;

/**
 * Gives each turn of a loop a container invocation of its own. On Payara a managed thread otherwise
 * shares the entity manager of whoever started it, and finds it closed when that one is done.
 */
@Singleton
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Turns {
  public void take(Runnable turn) {
    turn.run();
  }
}
