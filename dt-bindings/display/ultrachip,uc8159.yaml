# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ultrachip,uc8159.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels with an UltraChip UC8159 controller

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  The UC8159 holds three bits a pixel, for up to seven inks. BUSY is low while
  it is busy, so busy-gpios is active low.

properties:
  # Made by "make panels": compatibles of uc8159
  compatible:
    oneOf:
      - items:
          - enum:
              - heltec,htew075c21
              - pimoroni,inky-impression-4in0
              - pimoroni,inky-impression-5in7
              - waveshare,epd-4in01f
              - waveshare,epd-5in65f
              - waveshare,epd-5in83-bc
              - waveshare,epd-5in83-v1
              - waveshare,epd-7in5-bc
              - waveshare,epd-7in5-v1
          - const: ultrachip,uc8159
  # End

  spi-max-frequency:
    maximum: 10000000

  ink:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [red, yellow]
    default: red
    description: The third ink, on the panels that are made with either.

  no-busy:
    type: boolean
    description:
      The panel works although its BUSY line stays idle, so the time that each
      command takes must stand in for it.

allOf:
  - $ref: epaper-common.yaml#
  # Made by "make panels": conditions of uc8159
  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - heltec,htew075c21
                - waveshare,epd-5in83-bc
                - waveshare,epd-7in5-bc
    then:
      properties:
        ink: false
  # End

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "heltec,htew075c21", "ultrachip,uc8159";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 1>; /* active low */
            busy-gpios = <&gpio 24 1>; /* active low */
            dc-gpios = <&gpio 25 0>;
            ink = "yellow";
            vcom-millivolt = <1500>;
        };
    };
