format: 2
name: Procure to pay
version: 2.0.0
description: A three-way match. The supplier is paid for what arrived, at the price of the order.
roles: [buyer, supplier]
key: order_number

steps:
  - name: order
    by: buyer
    fields:
      order_number: string
      quantity: integer
      unit_price: {type: decimal, scale: 2}
      total: {type: decimal, scale: 2}
      required_by: date
    rules:
      - quantity > 0
      # A discount may make it less.
      - total >= 0 && total <= quantity * unit_price

  - name: receipt
    by: buyer
    fields:
      order_number: string
      quantity: integer
      received_on: date
    rules:
      - quantity >= 0 && quantity <= steps.order.quantity
      - received_on <= steps.order.required_by + duration("3d")

  - name: invoice
    by: supplier
    fields:
      order_number: string
      quantity: integer
      total: {type: decimal, scale: 2}
    rules:
      - quantity <= steps.receipt.quantity
      - total >= 0 && total <= quantity * steps.order.unit_price
      - total <= steps.order.total
