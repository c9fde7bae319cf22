/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The virtual board: one set of pins, and the devices that a rig wires to them
 *
 * Calls go one way: main, then the devices (gpio, host, i2c, pwm and so on), sink, pins, knobs.
 */

#ifndef BOARD_H
#define BOARD_H

#include <linux/platform_device.h>
#include <linux/pwm.h>

#include "board-abi.h"

struct dentry;
struct drm_dp_aux_msg;
struct i2c_msg;
struct seq_file;

struct board_knobs {
#define KNOB(name) u32 name
#include "board-knobs.h"
#undef KNOB
	u64 resumed_ns;		/* when the host last began to resume */
	u64 spare_fell_ns;	/* when the spare pin last fell */
};

extern struct board_knobs board;

/* board-knobs.c */
void board_knobs_init(struct dentry *dir);
void board_delay(void);
int board_call(enum board_call kind);

/* board-pins.c */
extern void (*board_vdd_handler)(bool on);	/* told of each edge of VDD, and of a reset */

void board_pins_reset(u32 wired, u32 inverted);
void board_pins_preset(u32 pins);
void board_pins_sleep(bool asleep);
void board_pins_init(struct dentry *dir);
void board_set_pin(enum board_pin pin, bool level);
bool board_get_pin(enum board_pin pin);
void board_set_pwm(const struct pwm_state *state);
void board_get_pwm(struct pwm_state *state);
bool board_signal(enum board_signal signal);

/* board-sink.c */
extern int board_sink_hpd_irq;	/* raised at each edge of HPD, unless it is 0 */

void board_sink_init(void);
int board_sink_set_edid(const char *hex);
void board_sink_hpd_read(void);
int board_sink_wait_hpd(unsigned long us);
bool board_sink_train(u8 lanes);
ssize_t board_sink_aux(struct drm_dp_aux_msg *msg);
int board_sink_ddc(struct i2c_msg *msg);

/* board-panel.c */
int board_hold_panel(struct device_node *np);
int board_call_held_panel(const char *unused);
int board_stop_panel(struct device_node *np);
int board_unbind(struct device_node *np);

/* board-idle.c */
void board_idle_init(void);

/* board-sn65.c, board-sn65dsi83.c, board-host.c */
int board_sn65_xfer(struct i2c_msg *msgs, int num);
int board_sn65dsi83_xfer(struct i2c_msg *msgs, int num, u32 bus_hz);
void board_sn65dsi83_reset(void);
int board_read_dpcd(const char *address);
int board_info_show(struct seq_file *m, void *data);

extern struct platform_driver board_dsi_driver;
extern struct platform_driver board_gpio_driver;
extern struct platform_driver board_halt_driver;
extern struct platform_driver board_host_driver;
extern struct platform_driver board_i2c_driver;
extern struct platform_driver board_pwm_driver;
extern struct platform_driver board_regulator_driver;
extern struct platform_driver board_sharer_driver;
extern struct platform_driver board_touch_driver;

/* board_NAME_driver, which binds to "auo-board,NAME" with board_NAME_probe() */
#define BOARD_DRIVER(id, ...)						\
	struct platform_driver board_##id##_driver = {			\
		.driver.name = "auo-board-" #id,			\
		.driver.of_match_table = (const struct of_device_id[]) { \
			{ .compatible = "auo-board," #id }, { }		\
		},							\
		.probe = board_##id##_probe,				\
		__VA_ARGS__						\
	}

#endif /* BOARD_H */
