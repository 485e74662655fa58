format: 1
name: Volume discount
version: 1.0.0
description: An agreement fixes price tiers, and each order is priced from the volume so far.

steps:
  - name: agreement
    key: number
    fields:
      number: {type: string, required: true}
      base_price: {type: decimal, scale: 2}
      silver_from: integer
      silver_price: {type: decimal, scale: 2}
      gold_from: integer
      gold_price: {type: decimal, scale: 2}
    rules:
      - 0 < silver_from && silver_from < gold_from
      - 0 < gold_price && gold_price <= silver_price && silver_price <= base_price

  # Each order carries the running volume. Of two that are submitted at once, one comes first; the
  # other then no longer adds up, and is rejected. So no two orders are priced from one base.
  - name: order
    key: number
    repeatable: true
    fields:
      number: {type: string, required: true}
      quantity: integer
      volume: integer
      unit_price: {type: decimal, scale: 2}
      total: {type: decimal, scale: 2}
    rules:
      - quantity > 0
      - volume == previous.volume + quantity
      - >-
        unit_price == (previous.volume >= steps.agreement.gold_from ? steps.agreement.gold_price
        : previous.volume >= steps.agreement.silver_from ? steps.agreement.silver_price
        : steps.agreement.base_price)
      - total == quantity * unit_price
