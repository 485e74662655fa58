package org.baseline.receivable;

/** Whether the node has any receivables, any that are unread, and any with an open order. */
record Workload(boolean anyAtAll, boolean anyUnread, boolean anyOrders) {
  static final Workload NONE = new Workload(false, false, false);
}
