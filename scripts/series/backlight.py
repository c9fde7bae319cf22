# SPDX-License-Identifier: GPL-2.0-only
"""The series that puts pwm-backlight's supply and PWM in the right order."""

from patches import Series, message, misfit

DRIVER = "drivers/video/backlight/pwm_bl.c"
HEADER = "include/linux/pwm_backlight.h"
BINDING = "Documentation/devicetree/bindings/leds/backlight/pwm-backlight.yaml"
PROPERTY = "post-pwm-off-delay-ms"
POWER_ON = r"^static void pwm_backlight_power_on\("

DARK_DUTY_CYCLE = """\
static int dark_duty_cycle(struct pwm_bl_data *pb, struct pwm_state *state)
{
\treturn pb->descending ? compute_duty_cycle(pb, 0, state) : 0;
}

"""

APPLY_LEVEL = """\
\t\tif (pwm_apply_might_sleep(pb->pwm, &state) &&
\t\t    pb->descending && !pb->enabled) {
\t\t\t/* Some PWMs refuse a duty cycle of 0. Do not stay dark. */
\t\t\tstate.enabled = false;
\t\t\tpwm_apply_might_sleep(pb->pwm, &state);
\t\t}

"""

NEW_FUNCTIONS = """\
/*
 * A disabled PWM may drive its output to either level, so keep it running.
 * Disable only a PWM that cannot make the duty cycle that is dark.
 */
static void pwm_backlight_set_dark(struct pwm_bl_data *pb)
{
\tstruct pwm_state state;

\tpwm_get_state(pb->pwm, &state);
\tstate.duty_cycle = dark_duty_cycle(pb, &state);
\tstate.enabled = true;
\tif (!pwm_apply_might_sleep(pb->pwm, &state))
\t\treturn;

\tstate.enabled = false;
\tpwm_apply_might_sleep(pb->pwm, &state);
}

static void pwm_backlight_supply_on(struct pwm_bl_data *pb)
{
\tint err;

\tif (pb->enabled || !pb->power_supply)
\t\treturn;

\tpwm_backlight_set_dark(pb);

\terr = regulator_enable(pb->power_supply);
\tif (err < 0)
\t\tdev_err(pb->dev, "failed to enable power supply\\n");
}

"""


def move_code(series: Series) -> None:
    compute = series.find(DRIVER, r"^static int compute_duty_cycle\((?s:.*?)^}\n\n")
    series.replace(DRIVER, compute, "")
    series.insert(DRIVER, compute, before=POWER_ON)
    series.commit(message("backlight-move"))


def allow_descending(series: Series) -> None:
    series.append_to(DRIVER, "\tbool\t\t\tenabled;\n", "\tbool\t\t\tdescending;\n")
    series.insert(DRIVER, DARK_DUTY_CYCLE, before=POWER_ON)
    series.append_to(DRIVER, "= !pb->power_supply && !pb->enable_gpio;\n",
                     "\t\tif (state.enabled)\n"
                     "\t\t\tstate.duty_cycle = dark_duty_cycle(pb, &state);\n")
    series.insert(DRIVER,
                  "\tpb->descending = pb->levels &&\n"
                  "\t\t\t pb->levels[0] > pb->levels[data->max_brightness];\n",
                  before=r"^\tpb->lth_brightness = ")
    series.replace(DRIVER, "\t\tpwm_apply_might_sleep(pb->pwm, &state);\n\n", APPLY_LEVEL)
    series.commit(message("backlight-descending"))


def fix_order(series: Series) -> None:
    supply = series.find(DRIVER, r"^\tif .*\n\t\terr = regulator_enable.*\n.*\n.*\n\t}\n\n")
    for moved in (supply, "\tint err;\n\n"):
        series.replace(DRIVER, moved, "")
    series.insert(DRIVER, NEW_FUNCTIONS, before=POWER_ON)
    series.replace(DRIVER,
                   "\tif (pb->power_supply)\n"
                   "\t\tregulator_disable(pb->power_supply);\n",
                   "\tif (pb->power_supply) {\n"
                   "\t\tpwm_backlight_set_dark(pb);\n"
                   "\t\tregulator_disable(pb->power_supply);\n"
                   "\t}\n")
    series.append_to(DRIVER, "\tif (brightness > 0) {\n", "\t\tpwm_backlight_supply_on(pb);\n\n")
    series.commit(message("backlight-order"))


def add_binding(series: Series) -> None:
    series.insert(BINDING, f"""\
  {PROPERTY}:
    description:
      Delay in ms between setting the PWM to its off level and disabling the
      power-supply.

""", before=r"^  num-interpolated-steps:")
    series.append_to(BINDING, "\ndependencies:\n", f"  {PROPERTY}: [power-supply]\n")
    series.append_to(BINDING, " pwm-off-delay-ms = <10>;\n", f"        {PROPERTY} = <10>;\n")
    series.commit(message("backlight-binding"))


def add_delay(series: Series) -> None:
    series.append_to(HEADER, "int pwm_off_delay;\n", "\tunsigned int post_pwm_off_delay;\n")
    series.append_to(DRIVER, "\tpwm_off_delay;\n", "\tunsigned int\t\tpost_pwm_off_delay;\n")
    series.insert(DRIVER,
                  "\t\tif (pb->post_pwm_off_delay)\n\t\t\tmsleep(pb->post_pwm_off_delay);\n",
                  before=r"^\t\tregulator_disable\(")
    series.append_to(DRIVER, "&data->pwm_off_delay);\n",
                     f'\tof_property_read_u32(node, "{PROPERTY}",\n'
                     "\t\t\t     &data->post_pwm_off_delay);\n")
    series.append_to(DRIVER, "= data->pwm_off_delay;\n",
                     "\tpb->post_pwm_off_delay = data->post_pwm_off_delay;\n")
    series.commit(message("backlight-delay"))


def build(series: Series) -> str:
    if PROPERTY in series.original(DRIVER):
        raise misfit(DRIVER, "it has the backlight series already")

    move_code(series)
    allow_descending(series)
    fix_order(series)
    add_binding(series)
    add_delay(series)
    return message("backlight-cover")
