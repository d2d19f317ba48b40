# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ultrachip,uc8176.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels with a two-plane UltraChip controller

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  The UC8176, the UC8179 and Ilitek's IL91874 share a command set, and hold two
  planes of one bit a pixel. BUSY is low while they are busy, so busy-gpios is
  active low.

properties:
  # Made by "make panels": compatibles of uc81xx
  compatible:
    oneOf:
      - items:
          - const: gooddisplay,gdew027w3
          - const: ilitek,il91874
      - items:
          - const: waveshare,epd-4in2-v1
          - const: ultrachip,uc8176
      - items:
          - const: waveshare,epd-7in5-v2
          - const: ultrachip,uc8179
  # End

  spi-max-frequency:
    maximum: 10000000

  ink:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [red, yellow]
    default: red
    description: The third ink, on the panels that are made with either.

  new-glass:
    type: boolean
    description:
      The panel is of the later production, sold under the same name, whose OTP
      also holds fast, partial and grey waveforms.

allOf:
  - $ref: epaper-common.yaml#
  # Made by "make panels": conditions of uc81xx
  - if:
      not:
        properties:
          compatible:
            contains:
              const: waveshare,epd-7in5-v2
    then:
      properties:
        new-glass: false
  # End

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "waveshare,epd-7in5-v2", "ultrachip,uc8179";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 1>; /* active low */
            busy-gpios = <&gpio 24 1>; /* active low */
            dc-gpios = <&gpio 25 0>;
            new-glass;
        };
    };
