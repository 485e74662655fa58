format: 2
name: Factoring
version: 1.0.0
description: Invoices against an order, each of which the supplier can sell once.
roles: [buyer, supplier]
key: order_number

ledger:
  billed: {type: decimal, scale: 2}
  open: {per: string, max_items: 8, type: decimal, scale: 2}

steps:
  - name: order
    by: buyer
    fields:
      order_number: string
      currency: string
      total: {type: decimal, scale: 2, min: 0.01}

  - name: invoice
    by: supplier
    after: [order, invoice, payment]
    key: invoice_number
    unique: true
    token: true
    fields:
      order_number: string
      invoice_number: string
      currency: string
      total: {type: decimal, scale: 2, min: 0.01}
      description: string
    adds:
      billed: total
      open: "{invoice_number: total}"
    rules:
      # A statement can read only what some rule does, so this also lets a bank ask for the currency.
      - rule: currency == steps.order.currency
        message: The invoice must be in the order's currency.
      - rule: ledger.billed <= steps.order.total
        message: More is billed than was ordered.

  - name: payment
    by: buyer
    after: [invoice, payment]
    fields:
      order_number: string
      invoice_number: string
      amount: {type: decimal, scale: 2, min: 0.01}
    adds:
      open: "{invoice_number: -amount}"
    rules:
      - rule: ledger.open[invoice_number] >= 0
        message: That is more than is open.

  - name: closing
    by: buyer
    after: [payment]
    fields: {order_number: string}
    rules:
      - rule: ledger.open.sum() == 0
        message: An invoice is still open.
