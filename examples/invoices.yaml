format: 2
name: Invoices
version: 1.0.0
description: Invoices and credit notes with no baselined order, in any syntax. The supplier deploys it.
roles: [supplier, buyer]

# A record is the whole document. A step lists only the fields that name it or that rules read.
steps:
  - name: invoice
    by: supplier
    after: [start]
    key: number
    unique: true
    fields:
      document_version: {type: integer, default: 1}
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
    rules:
      - rule: total == net_total + tax_total && payable == total - prepaid + rounding
        message: The amount due does not follow from the totals.
    checks:
      - rule: line_total == lines.map(l, l.net_amount).sum()
        message: The lines do not add up to their total.
      - rule: net_total == line_total - allowance_total + charge_total
        message: The net total does not follow from the lines, allowances and charges.

  - name: credit_note
    by: supplier
    after: [start]
    key: number
    unique: true
    fields:
      document_version: {type: integer, default: 1}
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
    rules:
      - rule: total == net_total + tax_total && payable == total - prepaid + rounding
        message: The amount due does not follow from the totals.
    checks:
      - rule: line_total == lines.map(l, l.net_amount).sum()
        message: The lines do not add up to their total.
      - rule: net_total == line_total - allowance_total + charge_total
        message: The net total does not follow from the lines, allowances and charges.
