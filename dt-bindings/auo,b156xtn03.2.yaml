# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,b156xtn03.2.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AU Optronics notebook panels with one LVDS channel

maintainers:
  - Panelauo maintainers <maintainers@users.noreply.panelauo.example>

description:
  These panels take 6 bits a colour on three data pairs. Their EDID has a supply
  pin of its own, which should be on whenever the DDC bus is.

allOf:
  - $ref: auo,notebook-common.yaml#

properties:
  compatible:
    enum:
      - auo,b154ew02-v6  # 15.4" 1280x800, with a CCFL for an outside inverter
      - auo,b156xtn03.2  # 15.6" 1366x768

  backlight: true
  backlight-enable-gpios: true
  ddc-i2c-bus: true
  default-brightness: true
  enable-gpios: true
  label: true
  panel-timing: true
  port: true
  power-supply: true
  pwms: true
  rotation: true
  vled-supply: true

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "auo,b156xtn03.2";
        power-supply = <&vdd_lcd>;
        ddc-i2c-bus = <&i2c2>;
        vled-supply = <&vdd_backlight>;
        pwms = <&pwm 0 1000000 0>;
        backlight-enable-gpios = <&gpio 3 GPIO_ACTIVE_HIGH>;
        default-brightness = <200>;

        port {
            endpoint {
                remote-endpoint = <&lvds_out>;
            };
        };
    };
