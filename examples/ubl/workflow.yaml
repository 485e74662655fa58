format: 1
name: Procure to pay with UBL
version: 1.0.0
description: The three-way match of procure-to-pay, with a step for each of the four UBL documents.

steps:
  - name: order
    key: order_number
    fields:
      order_number: {type: string, required: true}
      quantity: decimal
      total: {type: decimal, scale: 2}
      currency: string
      required_by: date
    rules:
      - quantity > 0 && total >= 0

  - name: despatch
    key: order_number
    fields:
      order_number: string
      despatch_number: string
      quantity: decimal
      sent_on: date
    rules:
      - order_number == steps.order.order_number
      - quantity > 0 && quantity <= steps.order.quantity

  - name: receipt
    key: order_number
    fields:
      order_number: string
      despatch_number: string
      quantity: decimal
      received_on: date
    rules:
      - despatch_number == steps.despatch.despatch_number
      - quantity >= 0 && quantity <= steps.despatch.quantity
      - received_on <= steps.order.required_by + duration("72h")

  - name: invoice
    key: order_number
    fields:
      order_number: string
      invoice_number: string
      quantity: decimal
      total: {type: decimal, scale: 2}
      currency: string
      payable: {type: decimal, scale: 2}
    rules:
      - order_number == steps.order.order_number && currency == steps.order.currency
      - quantity > 0
      - quantity <= steps.receipt.quantity
      # No more for each unit than was ordered.
      - total >= 0 && total * steps.order.quantity <= steps.order.total * quantity
