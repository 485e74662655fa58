format: 1
name: Three-party shipping
version: 1.0.0
description: The carrier delivers an order, and verifies its proof without ever seeing a price.

steps:
  - name: order
    participants: [buyer, supplier]
    key: order_number
    fields:
      order_number: {type: string, required: true}
      total: {type: decimal, scale: 2}
      lines:
        type: list
        max_items: 3
        fields:
          item: {type: string, required: true}
          quantity: integer
          unit_price: {type: decimal, scale: 2}
    rules:
      - lines.all(l, l.quantity > 0 && l.unit_price > 0)
      - total == lines.map(l, l.quantity * l.unit_price).sum()

  # No rule here may read the order, since the carrier could not check it.
  - name: delivery
    participants: [buyer, supplier, carrier]
    key: order_number
    fields:
      order_number: string
      units: integer
      delivered_on: {type: date, required: true}
    rules:
      - units > 0

  # The carrier sees this record no more than the order, and still learns that its count was used.
  - name: invoice
    participants: [buyer, supplier]
    key: order_number
    fields:
      order_number: string
      total: {type: decimal, scale: 2}
    rules:
      - order_number == steps.order.order_number && order_number == steps.delivery.order_number
      - steps.delivery.units == steps.order.lines.map(l, l.quantity).sum()
      - total == steps.order.total
