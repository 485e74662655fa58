format: 2
name: Order under an agreement
version: 1.0.0
description: Each order is an instance of its own, priced from the agreement's latest price list.
roles: [buyer, supplier]
key: order_number
uses:
  agreement: {workflow: Master service agreement, step: price_list}

steps:
  - name: order
    by: buyer
    require_finality: false
    fields:
      order_number: string
      total: {type: decimal, scale: 2}
      lines:
        type: list
        max_items: 4
        key: sku
        fields:
          sku: string
          quantity: {type: integer, min: 1, max: 1000000}
          price: {type: decimal, scale: 2, min: 0, max: 1000000}
    rules:
      - rule: now < uses.agreement.valid_until + duration("1d")
        message: The agreement has expired.
      - rule: >-
          lines.all(l, l.price == (l.quantity >= uses.agreement.prices[l.sku].volume_from
          ? uses.agreement.prices[l.sku].volume_price : uses.agreement.prices[l.sku].price))
        message: The price is not the agreement's for this quantity.
      - total == lines.map(l, l.quantity * l.price).sum()

  - name: confirmation
    by: supplier
    within: 3d
    fields: {order_number: string}
