"""Does in a Tryton database what its people would, through Tryton's own scripting client.

usage: clerk.py CONFIG DATABASE set-up
       clerk.py CONFIG DATABASE purchase SUPPLIER ITEM QUANTITY PRICE [ITEM QUANTITY PRICE]...
"""

import sys
from decimal import Decimal

from proteus import Model, config


def new(model, **values):
    record = Model.get(model)(**values)
    record.save()
    return record


def one(model, field, value):
    (record,) = Model.get(model).find([(field, "=", value)])
    return record


def set_up():
    company = new(
        "company.company", party=new("party.party", name="Example"),
        currency=new("currency.currency", name="Euro", code="EUR", symbol="€"))
    admin = one("res.user", "login", "admin")
    admin.companies.append(Model.get("company.company")(company.id))
    admin.company = company
    admin.save()
    config.get_config()._context = Model.get("res.user").get_preferences(True, {})
    accounts = {
        use: new("account.account", name=use,
                 type=new("account.account.type", name=use, statement=statement, **flags))
        for use, statement, flags in (
            ("tax", "balance", {}),
            ("expense", "income", {"expense": True}),
            ("revenue", "income", {"revenue": True}))}
    tax = new(
        "account.tax", name="VAT", description="VAT", type="percentage", rate=Decimal("0.2"),
        invoice_account=accounts["tax"], credit_note_account=accounts["tax"])
    category = new(
        "product.category", name="Goods", accounting=True,
        account_expense=accounts["expense"], account_revenue=accounts["revenue"])
    category.customer_taxes.append(tax)
    category.save()
    for code in ("BUYER", "SUPPLIER", "OTHER"):
        new("party.party", name=code.title(), code=code)
    for code, symbol in (("BOLT", "u"), ("WAX", "kg")):
        template = new(
            "product.template", name=code.title(), code=code, type="goods", salable=True,
            purchasable=True, default_uom=one("product.uom", "symbol", symbol),
            list_price=Decimal(99), account_category=category)
        new("purchase.product_supplier", template=template, code=code,
            party=one("party.party", "code", "SUPPLIER"))


def purchase(supplier, *lines):
    order = Model.get("purchase.purchase")(party=one("party.party", "code", supplier))
    order.invoice_method = "manual"
    for code, quantity, price in zip(lines[::3], lines[1::3], lines[2::3]):
        line = order.lines.new(product=one("product.product", "code", code))
        line.quantity = float(quantity)
        line.unit_price = Decimal(price)
    order.click("quote")
    order.click("confirm")
    print(order.number)


config.set_trytond(sys.argv[2], config_file=sys.argv[1])
{"set-up": set_up, "purchase": purchase}[sys.argv[3]](*sys.argv[4:])
