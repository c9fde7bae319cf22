# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,notebook-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of AU Optronics notebook panels

maintainers:
  - Panelauo maintainers <maintainers@users.noreply.panelauo.example>

description:
  The models with an LED backlight have its driver built in, with three inputs
  on the panel's connector, which are a supply, a PWM and an enable. The
  datasheets give one power sequence for these inputs, the panel's supply and
  the video. A board either describes the inputs that it can switch in the
  panel's node, or points to a backlight node that has them.

allOf:
  - $ref: panel-common.yaml#

  # Out of tree: the driver's scale of brightness, and gpiolib's older spelling.
  - if:
      required:
        - pwms
    then:
      properties:
        default-brightness:
          maximum: 255
    else:
      properties:
        default-brightness:
          maximum: 1
  - if:
      required:
        - backlight
    then:
      properties:
        backlight-enable-gpio: false

  - if:
      required:
        - backlight
    then:
      properties:
        backlight-enable-gpios: false
        default-brightness: false
        pwms: false
        vled-supply: false

properties:
  power-supply:
    description: VDD, the supply of the panel's logic.

  enable-gpios:
    maxItems: 1
    description: A switch on the board between power-supply and VDD.

  vled-supply:
    description: VLED, the supply of the LED driver.

  pwms:
    maxItems: 1
    description: The dimming input of the LED driver.

  backlight-enable-gpios:
    maxItems: 1
    description: The enable input of the LED driver.

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The brightness with which the backlight starts.

  # Out of tree: what a node converted from another binding may keep.
  backlight-enable-gpio:
    maxItems: 1
    deprecated: true
  enable-gpio:
    maxItems: 1
    deprecated: true
  ports:
    $ref: /schemas/graph.yaml#/properties/ports
  pwm-names:
    maxItems: 1

required:
  - compatible
  - power-supply

additionalProperties: true
