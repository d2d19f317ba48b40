# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1680.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels with a Solomon Systech SSD16xx controller

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  BUSY is high while these controllers are busy, so busy-gpios is active high.

properties:
  # Made by "make panels": compatibles of ssd16xx
  compatible:
    oneOf:
      - items:
          - enum:
              - gtk,epa122250a101a
              - waveshare,epd-2in13-v1
          - const: solomon,ssd1673
      - items:
          - enum:
              - dke,depg0213bn
              - waveshare,epd-2in13-v3
              - waveshare,epd-2in13-v4
              - waveshare,epd-2in13b-v4
              - waveshare,epd-2in66
              - waveshare,epd-2in7-v2
              - waveshare,epd-2in9-v2
          - const: solomon,ssd1680
      - items:
          - const: waveshare,epd-1in54-v2
          - const: solomon,ssd1681
      - items:
          - enum:
              - orientdisplay,aes400300b00
              - waveshare,epd-4in2-v2
          - const: solomon,ssd1683
  # End

  spi-max-frequency:
    maximum: 20000000

allOf:
  - $ref: epaper-common.yaml#
  # Made by "make panels": conditions of ssd16xx
  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1673
    then:
      properties:
        spi-max-frequency:
          maximum: 4000000
  # End

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "dke,depg0213bn", "solomon,ssd1680";
            reg = <0>;
            spi-max-frequency = <10000000>;
            reset-gpios = <&gpio 17 1>; /* active low */
            busy-gpios = <&gpio 24 0>;
            dc-gpios = <&gpio 25 0>;
            enable-gpios = <&gpio 18 0>;
            rotation = <90>;
        };
    };
