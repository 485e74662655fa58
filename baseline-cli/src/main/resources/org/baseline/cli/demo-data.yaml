format: 1
name: Cold chain
version: 1.0.0
description: Chilled goods are ordered, tracked at sea, and paid for only if they stayed cold.

steps:
  - name: order
    key: order_number
    approval: manual
    fields:
      order_number: {type: string, required: true}
      goods: string
      quantity: integer
      unit_price: {type: decimal, scale: 2}
      total: {type: decimal, scale: 2}
      warmest: {type: decimal, scale: 1}
    rules:
      - quantity > 0 && total == quantity * unit_price

  - name: shipment
    key: shipment_number
    repeatable: true
    fields:
      shipment_number: {type: string, required: true}
      position: string
      latitude: {type: decimal, scale: 2}
      longitude: {type: decimal, scale: 2}
      temperature: {type: decimal, scale: 1}
      peak: {type: decimal, scale: 1}
    rules:
      - 'peak == (temperature > previous.peak ? temperature : previous.peak)'

  - name: invoice
    key: order_number
    approval: manual
    fields:
      order_number: {type: string, required: true}
      total: {type: decimal, scale: 2}
    rules:
      - total == steps.order.total
      - steps.shipment.peak <= steps.order.warmest
