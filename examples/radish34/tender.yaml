format: 2
name: Tender
version: 1.0.0
description: Two suppliers get the same request for proposals, and each bid is seen by the buyer alone.
roles: [buyer, first_supplier, second_supplier]
key: rfp_number

steps:
  - name: request
    by: buyer
    fields:
      rfp_number: string
      sku: string
      quantity: {type: integer, min: 1, max: 1000000}
      highest_price: {type: decimal, scale: 2, min: 0, max: 1000000}

  # A supplier that declines answers too, so its rival cannot tell whether it has bid.
  - name: first_bid
    by: first_supplier
    participants: [buyer, first_supplier]
    after: [request, second_bid]
    within: 14d
    require_finality: false
    fields:
      rfp_number: string
      price: {type: decimal, scale: 2, min: 0, max: 1000000, required: false}
    rules:
      - rule: "!has(steps.first_bid)"
        message: A supplier answers once.
      - rule: "!has(price) || price <= steps.request.highest_price"
        message: The price is above the highest that the request allows.

  - name: second_bid
    by: second_supplier
    participants: [buyer, second_supplier]
    after: [request, first_bid]
    within: 14d
    require_finality: false
    fields:
      rfp_number: string
      price: {type: decimal, scale: 2, min: 0, max: 1000000, required: false}
    rules:
      - rule: "!has(steps.second_bid)"
        message: A supplier answers once.
      - rule: "!has(price) || price <= steps.request.highest_price"
        message: The price is above the highest that the request allows.

  - name: close
    by: buyer
    after: [request, first_bid, second_bid]
    ends: completed
    fields: {rfp_number: string}
    rules:
      - rule: >-
          (has(steps.first_bid) && has(steps.second_bid))
          || now > time(steps.request) + duration("14d")
        message: Both suppliers have fourteen days to answer.
