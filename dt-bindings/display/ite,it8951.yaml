# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ite,it8951.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels of sixteen greys behind an ITE IT8951

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  A timing controller with a frame buffer, whose board holds the waveforms. It
  takes packets without a D/C line, and answers on MISO. HRDY is low while it is
  busy, so busy-gpios is active low.

properties:
  # Made by "make panels": compatibles of it8951
  compatible:
    oneOf:
      - items:
          - enum:
              - waveshare,epd-10in3-it8951
              - waveshare,epd-13in3-it8951
              - waveshare,epd-6in-hd-it8951
              - waveshare,epd-6in-it8951
              - waveshare,epd-7in8-it8951
              - waveshare,epd-9in7-it8951
          - const: ite,it8951
  # End

  spi-max-frequency:
    description: The clock of pixels. Commands and answers go at 1 MHz at most.
    maximum: 24000000

  vcom-millivolt:
    description: As printed on the panel's cable. There is no safe default.
    minimum: 500
    maximum: 4000

  dc-gpios: false
  spi-3wire: false

required:
  - vcom-millivolt

allOf:
  - $ref: epaper-common.yaml#

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "waveshare,epd-10in3-it8951", "ite,it8951";
            reg = <0>;
            spi-max-frequency = <12000000>;
            reset-gpios = <&gpio 17 1>; /* active low */
            busy-gpios = <&gpio 24 1>; /* active low */
            vcom-millivolt = <1530>;
        };
    };
