format: 2
name: Trade documents
version: 1.0.0
description: An order and the documents that follow it, in any syntax. The buyer deploys it.
roles: [buyer, supplier]
key: order_number

ledger:
  billed: {type: decimal, scale: 2}
  claimed: {type: decimal, scale: 2}

# A record is the whole document. A step lists only the fields that name it or that rules read.
steps:
  - name: order
    by: buyer
    after: [start, order, order_response]
    fields:
      document_version: {type: integer, default: 1}
      order_number: string
      number: string
      currency: string
      net_total: {type: decimal, scale: 2}
      original: file
    checks:
      - number == order_number

  - name: order_response
    by: supplier
    after: [order, order_response]
    fields:
      document_version: {type: integer, default: 1}
      order_number: string
      number: string
      original: file

  - name: despatch_advice
    by: supplier
    after: [order, order_response, despatch_advice, receipt, invoice, credit_note]
    key: number
    unique: true
    fields:
      document_version: {type: integer, default: 1}
      order_number: string
      number: string
      original: file

  - name: receipt
    by: buyer
    after: [order, order_response, despatch_advice, receipt, invoice, credit_note]
    key: number
    unique: true
    fields:
      document_version: {type: integer, default: 1}
      order_number: string
      number: string
      original: file

  - name: invoice
    by: supplier
    after: [order, order_response, despatch_advice, receipt, invoice, credit_note]
    key: number
    unique: true
    fields:
      document_version: {type: integer, default: 1}
      order_number: string
      number: string
      currency: {type: string, required: true}
      line_total: {type: decimal, scale: 2}
      allowance_total: {type: decimal, scale: 2, default: 0}
      charge_total: {type: decimal, scale: 2, default: 0}
      net_total: {type: decimal, scale: 2}
      tax_total: {type: decimal, scale: 2}
      total: {type: decimal, scale: 2}
      prepaid: {type: decimal, scale: 2, default: 0}
      rounding: {type: decimal, scale: 2, default: 0}
      payable: {type: decimal, scale: 2}
      lines: {type: list, max_items: 10000, fields: {net_amount: {type: decimal, scale: 2}}}
      original: file
    adds:
      billed: net_total
      claimed: payable + max(prepaid, 0)
    rules:
      - rule: "!has(steps.order.currency) || currency == steps.order.currency"
        message: The currency is not the order's.
      - rule: "!has(steps.order.net_total) || ledger.billed <= steps.order.net_total"
        message: More is billed than was ordered.
      - rule: "!has(steps.order.net_total) || ledger.claimed <= steps.order.net_total * 1.3"
        message: Tax and rounding take the claim more than 30% past the order.
      - rule: total == net_total + tax_total && payable == total - prepaid + rounding
        message: The amount due does not follow from the totals.
    checks:
      - rule: line_total == lines.map(l, l.net_amount).sum()
        message: The lines do not add up to their total.
      - rule: net_total == line_total - allowance_total + charge_total
        message: The net total does not follow from the lines, allowances and charges.

  - name: credit_note
    by: supplier
    after: [order, order_response, despatch_advice, receipt, invoice, credit_note]
    key: number
    unique: true
    fields:
      document_version: {type: integer, default: 1}
      order_number: string
      number: string
      currency: {type: string, required: true}
      line_total: {type: decimal, scale: 2}
      allowance_total: {type: decimal, scale: 2, default: 0}
      charge_total: {type: decimal, scale: 2, default: 0}
      net_total: {type: decimal, scale: 2}
      tax_total: {type: decimal, scale: 2}
      total: {type: decimal, scale: 2}
      prepaid: {type: decimal, scale: 2, default: 0}
      rounding: {type: decimal, scale: 2, default: 0}
      payable: {type: decimal, scale: 2}
      lines: {type: list, max_items: 10000, fields: {net_amount: {type: decimal, scale: 2}}}
      original: file
    adds:
      billed: -net_total
      claimed: -payable
    rules:
      - rule: "!has(steps.order.currency) || currency == steps.order.currency"
        message: The currency is not the order's.
      - rule: "!has(steps.order.net_total) || ledger.billed <= steps.order.net_total"
        message: More is billed than was ordered.
      - rule: "!has(steps.order.net_total) || ledger.claimed <= steps.order.net_total * 1.3"
        message: Tax and rounding take the claim more than 30% past the order.
      - rule: total == net_total + tax_total && payable == total - prepaid + rounding
        message: The amount due does not follow from the totals.
    checks:
      - rule: line_total == lines.map(l, l.net_amount).sum()
        message: The lines do not add up to their total.
      - rule: net_total == line_total - allowance_total + charge_total
        message: The net total does not follow from the lines, allowances and charges.

  - name: closing
    by: buyer
    after: [order, order_response, despatch_advice, receipt, invoice, credit_note]
    ends: completed
    fields: {order_number: string}
