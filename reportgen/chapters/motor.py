"""The end of the power chapter: the standard motor."""

from reportgen.chapters.sheet import Sheet
from reportgen.formula.tree import ONE, call
from reportgen.mechanics.design_values import CHECK_TOLERANCE, RATINGS
from reportgen.mechanics.group import Role
from reportgen.spec.schema.top import MotorModel
from reportgen.units import kinds
from reportgen.words import Amount, Text

OWNER = ("motor",)


def write(sheet: Sheet, model: MotorModel) -> None:
    power = sheet.symbols.get("P_m")
    if power is None or power.value == 0:
        finding = Text("check.motor.no_power")
        sheet.check("motor", "not_assessed", finding)
        sheet.warn(finding)
        return
    sheet.chapter("power")
    sheet.heading(Text("heading.rating"))
    if len(sheet.spec.group.with_role(Role.DRIVER)) > 1:
        sheet.warn(Text("warning.rating_for_all"))
    size = power if power.value > 0 else call("abs", power)
    factor = (
        sheet.given(OWNER, "f_s", model.service_factor, Text("given.service_factor"))
        if model.service_factor
        else ONE
    )
    unit = kinds.HORSEPOWER if model.series == "nema" else kinds.POWER
    also = None if unit is kinds.POWER else unit
    needed = sheet.step("P_req", kinds.POWER, factor * size, Text("step.required_power"), also=also)
    least = needed.value / (1 + CHECK_TOLERANCE)
    sizes = (float(rating) * unit.scale for rating in RATINGS[model.series].split())
    if model.rating:
        rating = sheet.given(OWNER, "P_N", model.rating, Text("step.rating.means"))
    elif (found := next((rating for rating in sizes if rating >= least), None)) is not None:
        rating = sheet.numerical(
            "P_N", kinds.POWER, found, Text("step.rating", series=model.series.upper()), also=also
        )
    else:
        finding = Text(
            "check.motor.beyond", needed=Amount(needed.value, unit), series=model.series.upper()
        )
        sheet.check("motor", "fail", finding)
        sheet.conclude(finding)
        sheet.warn(finding)
        return
    sheet.result("motor_rating", rating, also)
    sheet.step(
        "u",
        kinds.NUMBER,
        size / rating,
        Text("step.utilisation"),
        result="motor_utilisation",
        also=kinds.PERCENT,
    )
    fails = rating.value < least
    amounts = {"rating": Amount(rating.value, unit), "needed": Amount(needed.value, unit)}
    finding = Text("check.motor.fail" if fails else "check.motor.pass", **amounts)
    rms, mean = sheet.results.get("motor_torque_rms"), sheet.results["motor_torque"].symbol.value
    swing = sheet.results.get("irregularity")
    if swing and swing.symbol.value and not (rms or fails):
        finding = Text("check.motor.mean_only", check=finding)
    sheet.check("motor", "fail" if fails else "pass", finding)
    sheet.conclude(finding)
    sheet.verdict.append(
        Text("verdict.motor_small" if fails else "verdict.motor", rating=amounts["rating"])
    )
    if (
        rms
        and mean
        and not fails
        and (heating := abs(power.value * rms.symbol.value / mean)) > rating.value
    ):
        sheet.warn(Text("warning.rms_over_rating", power=Amount(heating, unit)))
