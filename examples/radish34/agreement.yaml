format: 2
name: Master service agreement
version: 1.0.0
description: The buyer awards a contract with a price list, and a person at the supplier signs it.
roles: [buyer, supplier]
key: agreement_number

steps:
  - name: price_list
    by: buyer
    after: [start, price_list]
    approval: manual
    fields:
      agreement_number: string
      valid_until: date
      prices:
        type: list
        max_items: 4
        key: sku
        fields:
          sku: string
          price: {type: decimal, scale: 2, min: 0, max: 1000000}
          volume_from: {type: integer, min: 1, max: 1000000}
          volume_price: {type: decimal, scale: 2, min: 0, max: 1000000}
    rules:
      - rule: prices.all(p, p.volume_price <= p.price)
        message: A volume price may not be above the plain one.
