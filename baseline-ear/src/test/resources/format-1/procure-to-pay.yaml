format: 1
name: Procure to pay
version: 1.0.0
description: A three-way match. The supplier is paid for what arrived, at the price of the order.

steps:
  - name: order
    key: order_number
    fields:
      order_number: {type: string, required: true}
      quantity: integer
      unit_price: {type: decimal, scale: 2}
      total: {type: decimal, scale: 2}
      required_by: date
    rules:
      - quantity > 0
      # A discount may make it less.
      - total >= 0 && total <= quantity * unit_price

  - name: receipt
    key: order_number
    fields:
      order_number: string
      quantity: integer
      received_on: date
    rules:
      - order_number == steps.order.order_number
      - quantity >= 0 && quantity <= steps.order.quantity
      - received_on <= steps.order.required_by + duration("72h")

  - name: invoice
    key: order_number
    fields:
      order_number: string
      quantity: integer
      total: {type: decimal, scale: 2}
    rules:
      - order_number == steps.order.order_number
      - quantity <= steps.receipt.quantity
      - total >= 0 && total <= quantity * steps.order.unit_price
      - total <= steps.order.total
