# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,notebook-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of AU Optronics notebook panels

maintainers:
  - Panelauo maintainers <maintainers@users.noreply.panelauo.example>

description:
  These panels have three backlight inputs on their connector, a supply, a PWM
  and an enable, which the datasheets sequence together with the panel's supply
  and video. A board describes those that it can switch in the panel's node, or
  else points to a backlight that is driven some other way.

allOf:
  - $ref: panel-common.yaml#
  - if:
      required:
        - backlight
    then:
      properties:
        backlight-enable-gpios: false
        default-brightness: false
        pwms: false
        vled-supply: false
  - if:
      not:
        required:
          - pwms
    then:
      properties:
        default-brightness:
          maximum: 1

properties:
  power-supply:
    description:
      VDD, 3.0 to 3.6 V. This and vled-supply name the regulator that does the
      switching, and not one that only passes it on.

  enable-gpios:
    maxItems: 1
    description: A switch between power-supply and VDD.

  vled-supply:
    description: The supply of the LED driver, or of a lamp's inverter.

  pwms:
    maxItems: 1
    description: The dimming input. An LED panel takes 200 Hz to 10 kHz.

  backlight-enable-gpios:
    maxItems: 1
    description: The enable input of the LED driver, or of a lamp's inverter.

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    description:
      The brightness to start with, from 0 (dark) to 255 in steps of equal
      lightness, or 0 or 1 without a PWM. The default is the brightest.

required:
  - compatible
  - power-supply

additionalProperties: true
