format: 1
name: Northwind orders
version: 1.0.0
description: An order adds up, and gives no more than a fifth off any line.

steps:
  - name: northwind_order
    key: order_id
    fields:
      order_id: {type: string, required: true}
      customer: string
      ordered_on: date
      required_by: date
      shipped_on: date
      freight: {type: decimal, scale: 2}
      total: decimal
      lines:
        type: list
        max_items: 25
        fields:
          product_id: string
          unit_price: {type: decimal, scale: 2}
          quantity: integer
          discount: {type: decimal, scale: 2}
    rules:
      - total == lines.map(l, l.quantity * l.unit_price * (1 - l.discount)).sum()
      - lines.all(l, l.discount <= 0.20)
