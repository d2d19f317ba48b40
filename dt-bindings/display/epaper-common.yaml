# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/epaper-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of SPI e-paper panels

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  An electrophoretic panel with its controller on the glass. The controller has
  one data pin, and a BUSY output that tells when it takes no commands.

properties:
  reg:
    maxItems: 1

  spi-max-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The SPI clock in Hz.

  spi-3wire:
    type: boolean
    description:
      The SPI controller can read the panel's data pin. This is not the 3-wire
      mode of the panels' datasheets, for which see dc-gpios.

  reset-gpios:
    maxItems: 1
    description: The RES# pin, active low.

  busy-gpios:
    maxItems: 1
    description: The BUSY pin, active while the controller is busy.

  dc-gpios:
    maxItems: 1
    description:
      The D/C# pin, active for data. Without it the panel is strapped for 3-wire
      mode (BS1 high), where a ninth bit before each byte does the pin's job.

  enable-gpios:
    maxItems: 1
    description: A line that switches the panel's supply, active for on.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0
    description:
      How far the glass is mounted turned counter-clockwise, in degrees, from
      the orientation of the controller's RAM.

  margin-top:
    $ref: /schemas/types.yaml#/definitions/uint32
    default: 0
    description:
      The pixels that a frame's mat hides at the top, as the viewer sees the
      picture. They stay white, and the display is smaller by as much.

  margin-right:
    $ref: /schemas/types.yaml#/definitions/uint32
    default: 0
    description: As margin-top, at the right.

  margin-bottom:
    $ref: /schemas/types.yaml#/definitions/uint32
    default: 0
    description: As margin-top, at the bottom.

  margin-left:
    $ref: /schemas/types.yaml#/definitions/uint32
    default: 0
    description: As margin-top, at the left.

  flip-horizontal:
    type: boolean
    description: The glass is mirrored along the rows of the controller's RAM.

  flip-vertical:
    type: boolean
    description:
      The glass is mirrored along the columns of the controller's RAM.

  vcom-millivolt:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The magnitude of the negative voltage on the common electrode, for glass
      that differs from the panel's usual value; 1500 is -1.5 V.

  firmware-name:
    maxItems: 1
    description: A file with the waveforms and voltages of this batch of glass.

  linux,no-console:
    type: boolean
    description:
      The text console stays off the panel, whose picture is to outlast a boot.

  thermal-zone:
    $ref: /schemas/types.yaml#/definitions/string
    description: The name of a thermal zone that has the glass's temperature.

required:
  - compatible
  - reg
  - reset-gpios
  - busy-gpios

additionalProperties: true
